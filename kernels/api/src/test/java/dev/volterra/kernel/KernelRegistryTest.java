package dev.volterra.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.multibindings.MapBinder;
import dev.volterra.kernel.internal.KernelChecks;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class KernelRegistryTest {
  private record Plugin(String name, Supplier<Kernel> kernel) implements KernelProvider {
    @Override
    public List<KernelParameter> parameters() {
      return List.of();
    }

    @Override
    public Kernel create(KernelArguments arguments) {
      return kernel.get();
    }
  }

  private record Plain(DoubleUnaryOperator function, double exponent) implements Kernel {
    @Override
    public double value(double time) {
      return function.applyAsDouble(time);
    }
  }

  private static Kernel load(Supplier<Kernel> kernel) {
    return KernelRegistry.of(List.of(new Plugin("mine", kernel))).parse("mine");
  }

  @Test
  void refusesTwoPluginsOfOneName() {
    Plugin plugin = new Plugin("twin", () -> new Plain(time -> 1, 0));
    assertThatThrownBy(() -> KernelRegistry.of(List.of(plugin, plugin)))
        .hasMessageContainingAll("two plugins", "'twin'", "KernelRegistryTest$Plugin");
  }

  @Test
  void namesThePluginThatMisbehaves() {
    assertThatThrownBy(() -> load(() -> new Plain(time -> Math.sqrt(1 - time), 0)).integral(0, 2))
        .hasMessageContainingAll("mine (from test-classes)", "NaN");
    assertThatThrownBy(() -> load(() -> null)).hasMessageContainingAll("mine", "returned null");
    Kernel lying = load(() -> new Plain(time -> Math.pow(time, -0.7), 0));
    assertThatThrownBy(() -> KernelChecks.requireSquareIntegrable(lying))
        .hasMessageContainingAll("mine", "t^-0.7", "not square-integrable");
    Kernel honest = load(() -> new Plain(time -> Math.pow(time, -0.5), -0.5));
    assertThatThrownBy(() -> KernelChecks.requireSquareIntegrable(honest))
        .hasMessageContainingAll("mine", "H = 0", "not square-integrable");
  }

  @Test
  void integratesSingularitiesKinksAndFastScales() {
    assertThat(new Plain(time -> Math.pow(time, -0.499), -0.499).squareIntegral(0, 1))
        .isCloseTo(500, within(1e-9));
    assertThat(new Plain(time -> Math.max(0.3 - time, 0), 0).integral(0, 1))
        .isCloseTo(0.045, within(1e-12));
    assertThat(new Plain(time -> Math.exp(-1e6 * time), 0).integral(0, 1000))
        .isCloseTo(1e-6, within(1e-18));
  }

  @Test
  void solvesForTheCoKernelWhereTheLaplaceTransformHasComplexPoles() {
    // 1/(ζ² L) has poles at −1/2 ± i√(200 − 1/4), outside the contour of the inversion.
    Kernel kernel =
        new Kernel() {
          @Override
          public double value(double time) {
            return 1 + 200 * (time + Math.expm1(-time));
          }

          @Override
          public double exponent() {
            return 0;
          }

          @Override
          public Optional<LaplaceTransform> laplaceTransform() {
            return Optional.of(
                zeta ->
                    zeta.times(zeta.plus(1))
                        .plus(200)
                        .times(zeta.times(zeta).times(zeta.plus(1)).reciprocal()));
          }
        };
    double frequency = Math.sqrt(199.75);
    double expected =
        Math.exp(-1) * (Math.cos(2 * frequency) + Math.sin(2 * frequency) / 2 / frequency);
    assertThat(CoKernel.of(kernel, 0, 2).mass(2)).isCloseTo(expected, within(1e-7));
  }

  @Test
  void guiceAddsBoundProvidersAndToleratesTwoInstalls() {
    Injector injector =
        Guice.createInjector(
            new KernelModule(),
            new KernelModule(),
            binder ->
                MapBinder.newMapBinder(binder, String.class, KernelProvider.class)
                    .addBinding("flat")
                    .toInstance(new Plugin("flat", () -> new Plain(time -> 3, 0))));
    assertThat(injector.getInstance(KernelRegistry.class).parse("flat").value(1)).isEqualTo(3);
  }
}
