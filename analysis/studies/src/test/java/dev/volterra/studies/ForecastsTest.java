package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.BatchView;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.SystemBuilder;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the conditional means against continuing the same paths, with the same Brownian increments.
 */
class ForecastsTest {
  private static final int STEPS = 64;
  private static final int PATHS = 20_000;
  private static final Equation ROUGH = Equation.of(StandardKernels.fractional(0.1));

  static Stream<Equation> equations() {
    Equation gamma = Equation.of(StandardKernels.gamma(0.7, 1.5, 1));
    return Stream.of(
        ROUGH,
        ROUGH
            .withDrift("2 - 1.2*y")
            .withDiffusion("sqrt(0.384*(y - 0.095)^2 + 0.25)")
            .withInitial(Initial.normal(1, 0.5)),
        gamma
            .withDrift("1 + 2*(t > 1.2) - 0.8*x + 0.3*y")
            .withInitial(Initial.curve(StateFunction.formula("cos(3*t)"))),
        ROUGH.withDrift("-y").withHistory(0.1, new double[] {0, 1, 0.5, 2}),
        system(gamma));
  }

  /**
   * What is left after the forecast has the mean 0, and neither the forecast nor the memory tells
   * of it.
   */
  @ParameterizedTest(name = "{index}")
  @MethodSource("equations")
  void theForecastIsTheConditionalMean(Equation equation) {
    Simulation simulation =
        Simulation.of(equation, Schemes.smart()).withSteps(STEPS).withPaths(PATHS);
    Covariances sums = new Continued(equation).run(simulation).sums();

    for (int miss = 0; miss < 2; miss++) {
      // The continued scheme has a bias of the order of a step, which the forecast has not.
      double slack = 0.5 / STEPS;
      assertThat(sums.mean(miss))
          .isCloseTo(0, within(4 * sums.estimate(miss).standardError() + slack));
      for (int known = 2; known < 4; known++) {
        double correlation =
            sums.covariance(miss, known)
                / Math.sqrt(sums.covariance(miss, miss) * sums.covariance(known, known));
        assertThat(correlation).isCloseTo(0, within(4 / Math.sqrt(PATHS) + slack));
      }
    }
  }

  /**
   * Under the drift −λx the constant kernel forgets as exp(−λu), on every path and its mirror
   * image.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 20})
  void anOrnsteinUhlenbeckProcessDecaysExactly(double lambda) {
    Equation equation =
        Equation.of(StandardKernels.constant(1))
            .withInitial(2)
            .withDrift(lambda == 0 ? "0" : -lambda + "*x");
    double[] lags = {1e-4, 0.03, 0.1};
    Quantity worst =
        new Quantity() {
          private static final long serialVersionUID = 1L;

          @Override
          public Sampling sampling() {
            return Sampling.ofEndpoints().antithetic().withForecasts(lags);
          }

          @Override
          public Values read(PathBatch batch) {
            batch.advance();
            return (index, grid) -> {
              BatchView view = batch.grids().get(grid);
              double[] misses = new double[view.paths()];
              for (int lag = 0; lag < lags.length; lag++) {
                double[] forecast = view.processForecast(0, lag);
                double[] now = view.process(0);
                double decay = Math.exp(-lambda * lags[lag]);
                Arrays.setAll(
                    misses,
                    path -> Math.max(misses[path], Math.abs(forecast[path] - decay * now[path])));
              }
              return misses;
            };
          }
        };

    Estimator.Result result =
        Estimator.of(worst)
            .run(Simulation.of(equation, Schemes.smart()).withSteps(STEPS).withPaths(100));

    assertThat(result.totalError(0) + result.value(0).value()).isLessThan(2e-5);
  }

  @Test
  void theSumsDoNotDependOnTheThreads() {
    Simulation simulation = Simulation.of(ROUGH, Schemes.smart()).withSteps(STEPS).withPaths(5000);
    IntFunction<Double> on =
        threads ->
            new Continued(ROUGH)
                .run(simulation, MonteCarlo.on(BlockRunner.threads(threads)))
                .sums()
                .covariance(0, 2);

    assertThat(on.apply(3)).isEqualTo(on.apply(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-y^3", "-t*y", "-abs(x)"})
  void aDriftThatIsNotLinearIsRefused(String drift) {
    Simulation simulation = Simulation.of(ROUGH.withDrift(drift), Schemes.smart());

    assertThatThrownBy(
            () -> Sampling.ofEndpoints().withForecasts(0.1).prepare(simulation, MonteCarlo.local()))
        .hasMessageContaining("not a formula that is linear");
  }

  private static Equation system(Equation other) {
    SystemBuilder system = Equation.system("a", "b");
    return system
        .component("a", ROUGH.withDrift(system.formula("1 - y_a + 0.8*x_b")))
        .component("b", other.withDrift(system.formula("-0.5*y_a - x_b")).withInitial(1))
        .correlation("a", "b", 0.5)
        .build();
  }

  /** The misses of the first process and memory half a unit later, and the two forecasts. */
  private record Continued(double[][] ends) implements Statistic<Covariances> {
    Continued(Equation equation) {
      this(new double[2][PATHS]);
      SamplePaths.each(
              path -> {
                ends[0][(int) path.index()] = path.process(path.points() - 1);
                ends[1][(int) path.index()] = path.memory(path.points() - 1);
              })
          .keepingEvery(2 * STEPS)
          .run(
              Simulation.of(equation, Schemes.smart())
                  .withHorizon(1.5)
                  .withSteps(3 * STEPS / 2)
                  .withPaths(PATHS));
    }

    @Override
    public Sampling sampling() {
      return Sampling.ofEndpoints().withForecasts(0.01, 0.5);
    }

    @Override
    public Covariances create() {
      return new Covariances(4);
    }

    @Override
    public void observe(PathBatch batch, Covariances sums) {
      batch.advance();
      double[][] later = new double[2][batch.paths()];
      // A path depends on its seed and its index alone.
      for (int lane = 0; lane < batch.paths(); lane++) {
        later[0][lane] = ends[0][(int) batch.firstPath() + lane];
        later[1][lane] = ends[1][(int) batch.firstPath() + lane];
      }
      double[] process = batch.processForecast(0, 1);
      double[] memory = batch.memoryForecast(0, 1);
      sums.add(
          MathArrays.ebeSubtract(later[0], process),
          MathArrays.ebeSubtract(later[1], memory),
          process,
          memory);
    }

    @Override
    public void merge(Covariances sums, Covariances next) {
      sums.merge(next);
    }
  }
}
