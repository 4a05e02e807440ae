package dev.volterra.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import org.junit.jupiter.api.Test;

class KernelDiagnosisTest {
  private static final TimeGrid GRID = new TimeGrid(1, 256);

  private record Integrated(String name) implements Scheme {
    @Override
    public StepRule rule(Equation equation, TimeGrid grid) {
      return StepRule.integrated();
    }
  }

  @Test
  void tellsWhichHypothesesHold() {
    KernelDiagnosis.Inverse fractional = inverse(StandardKernels.fractional(0.1), 0);
    assertThat(fractional.isClosedForm()).isTrue();
    assertThat(fractional.meetsHypotheses()).isTrue();
    // The constant kernel paired with ρ has φ = exp(−ρt), whose density is negative and rises.
    KernelDiagnosis.Inverse constant = inverse(StandardKernels.constant(1), 3);
    assertThat(constant.coKernel().mass(1)).isCloseTo(Math.exp(-3), within(1e-9));
    assertThat(constant.isNonNegative()).isFalse();
    assertThat(constant.isNonIncreasing()).isFalse();
    assertThat(constant.meetsHypotheses()).isFalse();
    assertThat(KernelDiagnosis.of(StandardKernels.fractional(0.7), 0, GRID).inverse()).isEmpty();
  }

  @Test
  void plansAtItsTolerance() {
    KernelDiagnosis diagnosis = KernelDiagnosis.of(StandardKernels.fractional(0.1), 0, GRID);
    Accuracy fine = diagnosis.accuracy(new Integrated("mine"));
    Accuracy loose = diagnosis.withTolerance(1e-3).accuracy(new Integrated("mine"));
    assertThat(fine.noiseError() + fine.fitError()).isLessThan(diagnosis.tolerance());
    assertThat(loose.noiseRank()).isLessThan(fine.noiseRank());
    assertThatThrownBy(() -> diagnosis.withTolerance(1)).hasMessageContaining("tolerance");
  }

  @Test
  void aVarianceInDoubtIsPartOfTheNoiseError() {
    KernelDiagnosis diagnosis = KernelDiagnosis.of(StandardKernels.fractional(1e-14), 0, GRID);
    assertThat(diagnosis.accuracy(new Integrated("mine")).noiseError()).isGreaterThan(1e-3);
  }

  private static KernelDiagnosis.Inverse inverse(Kernel kernel, double rho) {
    return KernelDiagnosis.of(kernel, rho, GRID).inverse().orElseThrow();
  }
}
