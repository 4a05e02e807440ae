package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.studies.internal.sampling.CovarianceStatistic;
import org.junit.jupiter.api.Test;

class CoarserGridsTest {
  private static final Simulation ROUGH =
      Simulation.of(Equation.of(StandardKernels.fractional(0.07)), Schemes.smart()).withPaths(100);
  private static final Sampling QUARTERED =
      Sampling.ofPaths().withVolatilities(StateFunction.constant(1)).withCoarserGrids(2, 4);

  @Test
  void gridsThatLieFarApartShareTheirPathAndDrawNoWarning() {
    Sampler sampler = QUARTERED.prepare(ROUGH.withSteps(256), MonteCarlo.local());
    Covariances sums =
        sampler.gather(
            new CovarianceStatistic(
                2,
                0,
                batch -> {
                  while (batch.advance()) {
                    assertThat(batch.grids().get(2).point()).isEqualTo(batch.point() / 16);
                  }
                  return new double[][] {batch.process(0), batch.grids().get(2).process(0)};
                }));
    // Without drift the scheme is exact on every grid.
    assertThat(sums.mean(1)).isCloseTo(sums.mean(0), within(1e-4));
    assertThat(sums.covariance(0, 1)).isCloseTo(sums.covariance(0, 0), within(1e-4));
    assertThat(sampler.remarks().warnings()).isEmpty();
  }

  @Test
  void refusesStepsThatCannotBeDivided() {
    assertThatThrownBy(() -> QUARTERED.prepare(ROUGH.withSteps(24), MonteCarlo.local()))
        .hasMessageContaining("a multiple of 16");
  }
}
