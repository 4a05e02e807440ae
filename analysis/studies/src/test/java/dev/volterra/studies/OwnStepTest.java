package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Cell;
import dev.volterra.sde.Equation;
import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.Step;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.TimeGrid;
import dev.volterra.studies.internal.sampling.CovarianceStatistic;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Schemes with a step of their own, written on the public interfaces alone. */
class OwnStepTest {
  private static final StateFunction UNIT = StateFunction.constant(1);

  /** The implicit Euler step of the drift 1 − 40x, which solves for the end of the cell. */
  private record Implicit(double newestWeight) implements Step {
    @Override
    public boolean readsForecast() {
      return true;
    }

    @Override
    public Consumer<Cell> forBatch(int capacity) {
      return cell -> {
        double[] forecast = cell.forecast();
        for (int i = 0; i < cell.paths(); i++) {
          double explicit =
              cell.step() * (1 - 40 * forecast[i]) + Math.sqrt(cell.step()) * cell.normal()[i];
          cell.increment()[i] = explicit / (1 + 40 * cell.step() * newestWeight);
        }
      };
    }
  }

  /** Coin tosses in place of Brownian increments. It flags each toss that comes up heads. */
  private record Coins() implements Step {
    @Override
    public Consumer<Cell> forBatch(int capacity) {
      double[] uniforms = new double[capacity];
      return cell -> {
        cell.drawUniforms(uniforms);
        for (int i = 0; i < cell.paths(); i++) {
          cell.flag(uniforms[i] < 0.5 ? 1 : 0);
          cell.increment()[i] = Math.copySign(Math.sqrt(cell.step()), 0.5 - uniforms[i]);
          cell.stochasticIntegral()[i] = cell.increment()[i];
          cell.quadraticVariation()[i] = cell.step();
        }
      };
    }

    @Override
    public boolean followsBrownianMotion() {
      return false;
    }

    @Override
    public boolean givesIntegralsOf(StateFunction volatility) {
      return volatility.constantValue().orElse(0) == 1;
    }

    @Override
    public Optional<String> note() {
      return Optional.of("x is a random walk");
    }

    @Override
    public Optional<String> warning(double share) {
      return Optional.of("heads in tenths: " + Math.round(10 * share));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 700})
  void anImplicitStepSolvesItsEquationThroughTheFilter(int steps) {
    Kernel kernel = StandardKernels.fractional(0.1);
    double step = 1.0 / steps;
    Scheme implicit =
        scheme(StepRule.averaged().withStep(new Implicit(kernel.integral(0, step) / step)));
    Simulation simulation =
        Simulation.of(Equation.of(kernel).withInitial(0.3), implicit)
            .withSteps(steps)
            .withPaths(2)
            .withTolerance(1e-13);
    SamplePath path = Models.paths(simulation, MonteCarlo.local()).get(1);
    DoubleSupplier normals = NormalGenerator.ziggurat().normals(1, 1, 0);
    double[] increments = new double[steps];
    for (int end = 1; end <= steps; end++) {
      increments[end - 1] =
          step * (1 - 40 * path.process(end)) + Math.sqrt(step) * normals.getAsDouble();
      double sum = 0.3;
      for (int cell = 0; cell < end; cell++) {
        sum +=
            increments[cell] * kernel.integral((end - cell - 1) * step, (end - cell) * step) / step;
      }
      assertThat(path.process(end)).isCloseTo(sum, within(1e-6));
    }
  }

  @Test
  void aStepGivesItsOwnIntegralsNoteAndWarning() {
    Sampler sampler =
        Sampling.ofEndpoints().withVolatilities(UNIT).prepare(coins(), MonteCarlo.local());
    Covariances sums =
        sampler.gather(
            new CovarianceStatistic(
                3,
                0,
                batch -> {
                  batch.advance();
                  return new double[][] {
                    batch.process(0), batch.stochasticIntegral(0), batch.lastVolatility(0)
                  };
                }));
    assertThat(sums.covariance(0, 0)).isCloseTo(1, within(4 * Math.sqrt(2.0 / sums.count())));
    assertThat(sums.covariance(0, 1)).isCloseTo(sums.covariance(0, 0), within(1e-12));
    assertThat(sums.mean(2)).isCloseTo(1, within(1e-12));
    assertThat(sampler.remarks().notes()).containsExactly("x is a random walk");
    assertThat(sampler.remarks().warnings()).containsExactly("heads in tenths: 5");
  }

  @Test
  void whatNeedsABrownianPathRefusesAStepWithout() {
    for (Study<?> study :
        List.<Study<?>>of(
            StrongError.doubling(4, 16),
            HolderRatio.onGrids(8),
            Multilevel.of(Functional.atEndpoint(StateFunction.formula("x")), 0.1))) {
      assertThatThrownBy(() -> study.run(coins())).hasMessageContaining("follows no Brownian path");
    }
    assertThatThrownBy(
            () ->
                Sampling.ofPaths()
                    .withVolatilities(StateFunction.formula("x"))
                    .prepare(coins(), MonteCarlo.local()))
        .hasMessageContaining("cannot integrate 'x'");
  }

  private static Simulation coins() {
    return Simulation.of(
            Equation.of(StandardKernels.constant(1)),
            scheme(StepRule.averaged().withStep(new Coins())))
        .withSteps(16);
  }

  private static Scheme scheme(StepRule rule) {
    return new Scheme() {
      @Override
      public String name() {
        return "own";
      }

      @Override
      public StepRule rule(Equation equation, TimeGrid grid) {
        return rule;
      }
    };
  }
}
