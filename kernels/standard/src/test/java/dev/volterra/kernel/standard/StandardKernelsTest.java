package dev.volterra.kernel.standard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volterra.InvalidInputException;
import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelRegistry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardKernelsTest {
  @Test
  void halfOrderKernelIsOneOverRootPiT() {
    assertThat(StandardKernels.gamma(0.5, 0, 1).value(2))
        .isCloseTo(1 / Math.sqrt(2 * Math.PI), within(1e-15));
  }

  @Test
  void constantKernelPairedWithARateHasThePapersCoKernel() {
    CoKernel coKernel = CoKernel.of(StandardKernels.constant(2), 1.5, 4);
    assertThat(coKernel.atom()).isEqualTo(0.5);
    for (double time : new double[] {0.01, 1, 4}) {
      assertThat(coKernel.mass(time)).isCloseTo(Math.exp(-1.5 * time) / 2, within(1e-10));
      assertThat(coKernel.density(time)).isCloseTo(-0.75 * Math.exp(-1.5 * time), within(1e-7));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.7, 1.5, 1.3, 2",
    "0.501, 0, 1, 1",
    "0.9999, 3, 1, 1",
    "1, 0.7, 2, 1",
    "0.6, 1, 1, 1000",
    "0.6, 1000, 1, 1",
    "0.15, 0.5, 1, 0.02"
  })
  @Tag("slow")
  void valuesAloneGiveTheClosedFormCoKernel(
      double alpha, double rho, double scale, double horizon) {
    Kernel builtIn = StandardKernels.gamma(alpha, rho, scale);
    CoKernel exact = builtIn.closedFormCoKernel().orElseThrow();
    CoKernel computed = CoKernel.of(new ValuesOnly(builtIn), rho, horizon);
    assertThat(computed.atom()).isCloseTo(exact.atom(), within(1e-12));
    for (double time = horizon; time > 1e-7 * horizon; time *= 0.83) {
      assertThat(computed.mass(time)).isCloseTo(exact.mass(time), withinPercentage(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fractional:hurst=-0.5|hurst (Hurst exponent H = alpha - 1/2) must be in (-0.5, 1]",
        "fractional|give either hurst or alpha",
        "fractional:hurst=0.1,alpha=0.6|give either hurst or alpha",
        "fractional:hurts=0.1|did you mean 'hurst'",
        "fractional:hurst=NaN|expected a number",
        "fractional:hurst=0.1,hurst=0.2|given twice",
        "fractional:0.1|expected key=value",
        "gamma:alpha=0.7|give a value for rho",
        "fractionnal:hurst=0.1|did you mean 'fractional'? Known: constant, exponential, fractional,"
            + " gamma"
      })
  void refusesBadSpecifications(String specification, String message) {
    assertThatThrownBy(() -> KernelRegistry.discover().parse(specification))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void smoothKernelHasNoCoKernel() {
    assertThatThrownBy(() -> CoKernel.of(StandardKernels.fractional(0.7), 0, 1))
        .hasMessageContaining("no measure");
  }

  private record ValuesOnly(Kernel kernel) implements Kernel {
    @Override
    public double value(double time) {
      return kernel.value(time);
    }

    @Override
    public double exponent() {
      return kernel.exponent();
    }
  }
}
