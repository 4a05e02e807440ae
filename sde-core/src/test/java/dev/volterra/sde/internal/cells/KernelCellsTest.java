package dev.volterra.sde.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.kernel.internal.Quadrature;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.TimeGrid;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelCellsTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/reference/cell-integrals.csv")
  @Tag("slow")
  void meetsTheReference(
      double alpha,
      double rho,
      double scale,
      double step,
      int lag,
      double integral,
      double square,
      double residual,
      double withNewest) {
    Kernel kernel = StandardKernels.gamma(alpha, rho, scale);
    assertClose(kernel.integral((lag - 1) * step, lag * step), integral, 1e-9);
    assertClose(kernel.squareIntegral((lag - 1) * step, lag * step), square, 1e-9);

    KernelCells cells = new KernelCells(kernel, new TimeGrid(lag * step, lag));
    double mean = cells.moments().means()[lag - 1];
    double variance = cells.moments().variances()[lag - 1];
    assertClose(step * mean, integral, 1e-9);
    assertClose(step * (mean * mean + variance), square, 1e-9);
    assertClose(step * variance, residual, 1e-6);
    double covariance =
        Arrays.stream(cells.noise(1e-13).taps()).mapToDouble(row -> row[0] * row[lag - 1]).sum();
    assertClose(step * covariance, withNewest, 1e-9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fractional:hurst=0.001",
        "gamma:hurst=0.1,rho=1000",
        "gamma:hurst=0.8,rho=2",
        "log-modulated:hurst=0,zeta=1",
        "shifted:hurst=0.1,epsilon=1e-7"
      })
  void factorsCarryEveryCovarianceOnTheGridAndOnCoarserOnes(String specification) {
    Kernel kernel = KernelRegistry.discover().parse(specification);
    CellNoise fine = new KernelCells(kernel, new TimeGrid(1, 60)).noise(1e-11);
    for (CellNoise noise :
        List.of(fine, fine.coarsen(2, 1e-11), fine.coarsen(2, 1e-11).coarsen(3, 1e-11))) {
      double[][] taps = noise.taps();
      int lags = taps[0].length;
      double step = 1.0 / lags;
      double newest = kernel.squareIntegral(0, step);
      assertThat(noise.error()).isLessThan(3e-11);
      for (int one : new int[] {0, 1, 3, lags * 37 / 100, lags - 1}) {
        for (int other : new int[] {0, 2, lags * 37 / 100}) {
          double exact =
              one + other == 0
                  ? newest
                  : Quadrature.integrate(
                      u -> kernel.value(one * step + u) * kernel.value(other * step + u),
                      one * other == 0 ? kernel.exponent() : 0,
                      0,
                      step);
          double factored =
              step * Arrays.stream(taps).mapToDouble(row -> row[one] * row[other]).sum();
          assertThat(factored)
              .as("lags %d, %d of %d", one, other, lags)
              .isCloseTo(exact, within(1e-8 * newest));
        }
      }
    }
  }

  @Test
  void threeFactorsMeetTheDefaultToleranceAndAConstantKernelNeedsNone() {
    TimeGrid grid = new TimeGrid(1, 65_536);
    assertThat(new KernelCells(StandardKernels.fractional(0.1), grid).noise(5e-9).taps())
        .hasNumberOfRows(4);
    assertThat(new KernelCells(StandardKernels.constant(2), grid).noise(5e-9).taps())
        .hasNumberOfRows(1);
  }

  private static void assertClose(double actual, double expected, double relative) {
    assertThat(actual).isCloseTo(expected, within(relative * expected));
  }
}
