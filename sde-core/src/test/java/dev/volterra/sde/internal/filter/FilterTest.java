package dev.volterra.sde.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.RowPool;
import dev.volterra.sde.internal.cells.KernelCells;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTest {
  @Provide
  Arbitrary<String> standardKernels() {
    Arbitrary<Double> hurst = Arbitraries.doubles().between(0.001, 0.95).ofScale(4);
    return Arbitraries.oneOf(
        hurst.map(h -> "fractional:c=2,hurst=" + h),
        Combinators.combine(hurst, Arbitraries.of(0.01, 1.5, 40.0))
            .as((h, rho) -> "gamma:hurst=" + h + ",rho=" + rho),
        Arbitraries.of(
            "constant", "exponential:rho=1", "fractional:hurst=0.4999", "fractional:hurst=0.5"));
  }

  @Provide
  Arbitrary<String> otherKernels() {
    return Arbitraries.of(
        "shifted:hurst=0.1,epsilon=0.001",
        "mittag-leffler:alpha=0.6,lambda=5",
        "log-modulated:hurst=0.05,zeta=0.2",
        "exponentials:c1=1,rate1=1,c2=1,rate2=300");
  }

  @Provide
  Arbitrary<Double> horizons() {
    return Arbitraries.of(7.0 / 365, 1.0, 3.7, 1000.0);
  }

  @Property(tries = 150, seed = "1")
  void standardKernelsAreRecursiveAndEqualThePlainSum(
      @ForAll("standardKernels") String kernel,
      @ForAll("horizons") double horizon,
      @ForAll @IntRange(min = 1, max = 1500) int steps,
      @ForAll @IntRange(min = 1, max = 19) int paths) {
    assertThat(compare(kernel, horizon, steps, paths).isRecursive()).isTrue();
  }

  @Property(tries = 40, seed = "2")
  void otherKernelsEqualThePlainSum(
      @ForAll("otherKernels") String kernel,
      @ForAll("horizons") double horizon,
      @ForAll @IntRange(min = 1, max = 1500) int steps) {
    assertThat(compare(kernel, horizon, steps, 3).error()).isLessThan(Limits.DEFAULT_TOLERANCE);
  }

  @ParameterizedTest
  @ValueSource(ints = {513, 1024, 1025, 3001})
  void aKinkFallsBackOnExactConvolution(int steps) {
    assertThat(compare("log-modulated:hurst=0.1,zeta=1", 1, steps, 2).isRecursive()).isFalse();
  }

  @Test
  void aLongGridNeedsFewExponentials() {
    double[][] taps =
        new KernelCells(StandardKernels.fractional(0.1), new TimeGrid(1, 65_536))
            .noise(5e-9)
            .taps();
    assertThat(new FilterDesign(taps, 1e-8).exponentials()).isBetween(12, 24);
  }

  /** Geometric rates would need twelve. */
  @ParameterizedTest
  @ValueSource(
      strings = {"fractional:hurst=0.05", "fractional:hurst=0.3", "gamma:hurst=0.1,rho=1.5"})
  void aPowerLawNeedsNineTermsForAThousandSteps(String kernel) {
    assertThat(compare(kernel, 1, 1024, 1).banks.get(0).terms()).isLessThanOrEqualTo(9);
  }

  /** Holds each output to six standard deviations of the error that the tolerance allows. */
  private static FilterDesign compare(String specification, double horizon, int steps, int paths) {
    Kernel kernel = KernelRegistry.discover().parse(specification);
    double[][] taps = new KernelCells(kernel, new TimeGrid(horizon, steps)).noise(5e-9).taps();
    FilterDesign design = new FilterDesign(taps, Limits.DEFAULT_TOLERANCE);
    Filter filter = new Filter(design, new RowPool(paths + 1, 0));
    Random random = new Random(steps);
    for (int use = 0; use < 2; use++) {
      filter.reset();
      double[][][] noise = new double[paths][taps.length][steps];
      double variance = 0;
      for (int k = 0; k < steps; k++) {
        for (int input = 0; input < taps.length; input++) {
          variance += taps[input][k] * taps[input][k];
          for (int path = 0; path < paths; path++) {
            noise[path][input][k] = random.nextGaussian();
            filter.inputs()[input][path] = noise[path][input][k];
          }
        }
        double[] out = new double[paths + 1];
        filter.advance(out, out, paths);
        int path = k % paths;
        assertThat(out[path])
            .isCloseTo(
                plainSum(taps, noise[path], k),
                within(6 * Math.sqrt(Limits.DEFAULT_TOLERANCE / 2 * variance)));
      }
    }
    return design;
  }

  private static double plainSum(double[][] taps, double[][] noise, int step) {
    double sum = 0;
    for (int input = 0; input < taps.length; input++) {
      for (int cell = 0; cell <= step; cell++) {
        sum += taps[input][step - cell] * noise[input][cell];
      }
    }
    return sum;
  }
}
