package dev.volterra.sde.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.kernel.extra.ExtraKernels;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtremeKernelsTest {
  private static final KernelRegistry KERNELS = KernelRegistry.discover();

  /** The log-modulated rows are incomplete gamma functions by mpmath; the others are elementary. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "log-modulated:hurst=1e-6,zeta=0.1,p=1|1|1.1272547440100926|6.365475165765339",
        "log-modulated:hurst=1e-4,zeta=0.1,p=0.6|1|1.1276632618367921|13.76232777187054",
        "log-modulated:hurst=0.01,zeta=0.01,p=2|1|1.127914931994993|15.133753830467057",
        "log-modulated:hurst=1e-3,zeta=0.04,p=1|1|1.1283371813200154|14.406167444279312",
        "log-modulated:hurst=1e-5,zeta=100,p=1|1|0.032292474356905645|0.0063664373196054854",
        "exponentials:c1=1,rate1=1,c2=1e6,rate2=1e12|1e20|1.000001|1.000002",
        "mittag-leffler:alpha=1,lambda=1e15|1e6|1e-15|5e-16",
        "exponential:rho=1e12|1e-50|1e-50|1e-50"
      })
  void cellsAddUpToTheMeanAndVariance(String name, double horizon, double mean, double variance) {
    TimeGrid grid = new TimeGrid(horizon, 8);
    KernelCells cells = new KernelCells(KERNELS.parse(name), grid);
    assertThat(Arrays.stream(cells.moments().means()).sum() * grid.step())
        .isCloseTo(mean, withinPercentage(1e-6));
    assertThat(variance(cells, grid)).isCloseTo(variance, withinPercentage(1e-6));
    assertThat(cells.shortfall()).isZero();
  }

  @Test
  void theShortfallCoversWhatCannotBeKnown() {
    TimeGrid grid = new TimeGrid(1, 1);
    KernelCells twoPowers = new KernelCells(new TwoPowers(), grid);
    double exact = 1 / 0.02 + 2 / 0.025 + 1 / 0.03;
    assertThat(twoPowers.shortfall())
        .isBetween(Math.abs(variance(twoPowers, grid) / exact - 1), 1e-5);
    KernelCells tiny = new KernelCells(KERNELS.parse("fractional:hurst=1e-14"), grid);
    assertThat(tiny.shortfall())
        .isBetween(Math.abs(variance(tiny, grid) * 2e-14 * Math.PI - 1), 1e-2);
  }

  /** By mpmath: Stehfest inversion of the Laplace transform, itself found by quadrature. */
  @Test
  void theCoKernelOfALogModulatedKernel() {
    assertThat(CoKernel.of(ExtraKernels.logModulated(1e-6, 0.1, 1), 0, 1).mass(1))
        .isCloseTo(1.129504302152, withinPercentage(1e-6));
  }

  private static double variance(KernelCells cells, TimeGrid grid) {
    CellMoments moments = cells.moments();
    return grid.step()
        * (Lanes.dot(moments.means(), moments.means()) + Arrays.stream(moments.variances()).sum());
  }

  private record TwoPowers() implements Kernel {
    @Override
    public double value(double time) {
      return Math.pow(time, -0.49) + Math.pow(time, -0.485);
    }

    @Override
    public double exponent() {
      return -0.49;
    }
  }
}
