package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TwinsTest {
  private static final Equation ROUGH = Equation.of(StandardKernels.fractional(0.1));

  /**
   * With twice the diffusion over 32 times the time, fractional noise is 2·32^0.1 times as large.
   */
  @Test
  void aTwinHasTheSameRandomNumbersOnEveryGrid() {
    Quantity miss =
        new Quantity() {
          private static final long serialVersionUID = 1L;

          @Override
          public Sampling sampling() {
            return Sampling.ofEndpoints()
                .withTwin(ROUGH.withDiffusion("2"), 32, Sampling.ofEndpoints());
          }

          @Override
          public Values read(PathBatch batch) {
            batch.advance();
            batch.twin(0).advance();
            return (index, grid) -> {
              double[] own = batch.grids().get(grid).process(0);
              double[] other = batch.twin(0).grids().get(grid).process(0);
              Arrays.setAll(own, path -> Math.abs(other[path] - 2 * Math.sqrt(2) * own[path]));
              return own;
            };
          }
        };

    Estimator.Result result =
        Estimator.of(miss).run(Simulation.of(ROUGH, Schemes.smart()).withSteps(16).withPaths(3000));

    assertThat(result.value(0).value()).isLessThan(1e-9);
    assertThat(result.bias(0).orElseThrow().value()).isCloseTo(0, within(1e-9));
  }

  @Test
  void aTwinMustBeAskedFor() {
    Quantity unasked = batch -> (index, grid) -> batch.twin(0).process(0);

    assertThatThrownBy(() -> Estimator.of(unasked).run(Simulation.of(ROUGH, Schemes.smart())))
        .hasMessageContaining("Sampling.withTwin");
  }
}
