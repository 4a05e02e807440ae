package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.InvalidInputException;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.StateFunction;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** A user's own quantity gets the accuracy, the controls and the warnings of any other. */
class EstimatorTest {
  private static final Simulation DECAY =
      Models.smart(Equation.of(StandardKernels.constant(1)).withDrift("-4*y").withInitial(1));

  /** The mean and the mean square of that Ornstein–Uhlenbeck process at time 1. */
  private static final double[] EXACT = {Math.exp(-4), Math.exp(-8) - Math.expm1(-8) / 8};

  /** X(1) and its square. The control is the noise in X(1), plus an offset. */
  private record Powers(int controls, double offset) implements Quantity {
    @Override
    public int count() {
      return 2;
    }

    @Override
    public Sampling sampling() {
      return Sampling.ofEndpoints().withVolatilities(StateFunction.formula("exp(4*(t - 1))"));
    }

    @Override
    public Values read(PathBatch batch) {
      batch.advance();
      return new Values() {
        @Override
        public double[] of(int index, int grid) {
          return Arrays.stream(batch.grids().get(grid).process(0))
              .map(x -> Math.pow(x, index + 1))
              .toArray();
        }

        @Override
        public double[][] controls(int set, int grid) {
          return new double[][] {
            Arrays.stream(batch.grids().get(grid).stochasticIntegral(0))
                .map(w -> w + offset)
                .toArray()
          };
        }
      };
    }
  }

  @Test
  void anAccuracyIsReachedInEveryMean() {
    Estimator.Result result = Estimator.of(new Powers(0, 0)).withAccuracy(0.002).run(DECAY);
    for (int index = 0; index < 2; index++) {
      assertThat(result.reachedTarget(index)).isTrue();
      assertThat(result.totalError(index)).isLessThan(0.002 * 1.2);
      assertThat(result.value(index).value())
          .isCloseTo(EXACT[index], within(4 * result.totalError(index)));
    }
    assertThat(result.remarks().warnings()).isEmpty();
  }

  @Test
  void onFixedStepsOnlyThePathsGrowAndTheBiasIsTold() {
    Estimator.Result result =
        Estimator.of(new Powers(0, 0)).withAccuracy(0.002).run(DECAY.withSteps(32));
    assertThat(result.steps()).isEqualTo(32);
    assertThat(result.reachedTarget(1)).isFalse();
    assertThat(result.remarks().has(Remark.Kind.TARGET_MISSED)).isTrue();
    Estimate bias = result.bias(1).orElseThrow();
    Models.assertWithinError(result.value(1), EXACT[1] + bias.value(), bias.standardError());
  }

  @Test
  void aControlIsUsedUnlessItMissesItsMean() {
    Simulation simulation = DECAY.withPaths(4000);
    Estimator.Result plain = Estimator.of(new Powers(0, 0)).run(simulation);
    Estimator.Result controlled = Estimator.of(new Powers(1, 0)).run(simulation);
    Estimator.Result misled = Estimator.of(new Powers(1, 0.1)).run(simulation);
    assertThat(controlled.value(0).standardError()).isLessThan(plain.value(0).standardError() / 20);
    assertThat(controlled.value(0).value())
        .isCloseTo(EXACT[0], within(4 * controlled.totalError(0)));
    assertThat(misled.missOfControl(0).orElseThrow()).isCloseTo(0.1, within(0.025));
    assertThat(misled.value(0).value()).isCloseTo(plain.value(0).value(), within(1e-12));
  }

  @Test
  void aLimitOnWorkWithoutAnAccuracyIsWarnedOf() {
    assertThat(
            Estimator.of(new Powers(0, 0))
                .withoutBiasCheck()
                .withMostWork(1e3)
                .run(DECAY.withPaths(200))
                .remarks()
                .warnings())
        .singleElement()
        .asString()
        .contains("limit on work is ignored");
  }

  @Test
  void valuesOfTheWrongLengthAreRefused() {
    Quantity wrong = batch -> (index, grid) -> new double[3];
    assertThatThrownBy(() -> Estimator.of(wrong).run(DECAY))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("length");
  }
}
