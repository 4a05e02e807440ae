package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.BatchView;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import dev.volterra.studies.internal.sampling.CovarianceStatistic;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AntitheticTest {
  /** A Java drift is not known to be constant, so those mirror images take steps of their own. */
  @ParameterizedTest
  @CsvSource({"0, true", "0.7, true", "1 + t, true", "1 + t, false"})
  void aReflectedPathIsTheOneThatMirroredNoiseDrives(String initial, boolean whole) {
    Equation symmetric =
        Equation.of(StandardKernels.gamma(0.6, 0.5, 1))
            .withDiffusion("1 + t")
            .withInitial(Initial.curve(StateFunction.formula(initial)));
    Sampling sampling =
        (whole ? Sampling.ofPaths() : Sampling.ofEndpoints())
            .withVolatilities(StateFunction.formula("exp(y)"))
            .withCoarserGrids(1)
            .antithetic();
    List<double[]> reflected = states(sampling, symmetric);
    List<double[]> driven = states(sampling, symmetric.withDrift(StateFunction.ofTime(t -> 0)));
    assertThat(reflected).hasSameSizeAs(driven).isNotEmpty();
    for (int row = 0; row < driven.size(); row++) {
      assertThat(reflected.get(row)).containsExactly(driven.get(row), within(1e-12));
    }
  }

  private static List<double[]> states(Sampling sampling, Equation equation) {
    List<double[]> rows = new ArrayList<>();
    sampling
        .prepare(
            Models.smart(equation).withSteps(40).withPaths(10),
            MonteCarlo.on(BlockRunner.threads(1)))
        .gather(
            new CovarianceStatistic(
                1,
                0,
                batch -> {
                  while (batch.advance()) {
                    for (BatchView grid : batch.grids()) {
                      Stream.of(grid.process(0), grid.memory(0), grid.stochasticIntegral(0))
                          .map(double[]::clone)
                          .forEach(rows::add);
                    }
                  }
                  return new double[][] {batch.process(0)};
                }));
    return rows;
  }
}
