package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.TimeGrid;
import java.util.List;
import org.junit.jupiter.api.Test;

class OwnIncrementsTest {
  private static final TimeGrid GRID = new TimeGrid(2, 4);
  private static final Simulation GEOMETRIC =
      Models.smart(Equation.of(StandardKernels.constant(1)).withDiffusion("y").withInitial(1))
          .withHorizon(2)
          .withSteps(4)
          .withPaths(3);

  @Test
  void pathsFollowTheGivenIncrements() {
    List<SamplePath> paths =
        Models.paths(GEOMETRIC, given((path, motion) -> new double[] {0.5, -0.5, path, 0}));
    assertThat(Models.process(paths.get(2)))
        .containsExactly(new double[] {1, 1.5, 0.75, 2.25, 2.25}, within(1e-14));
  }

  @Test
  void incrementsOfAnotherGridAreRefused() {
    assertThatThrownBy(
            () -> Models.paths(GEOMETRIC.withSteps(2), given((path, motion) -> new double[4])))
        .hasMessageContaining("given for 4 steps up to 2");
    assertThatThrownBy(() -> Models.paths(GEOMETRIC, given((path, motion) -> new double[3])))
        .hasMessageContaining("the number of Brownian increments of path 0");
  }

  private static MonteCarlo given(NormalGenerator.Increments increments) {
    return new MonteCarlo(
        BlockRunner.allCores(),
        NormalGenerator.ziggurat().withIncrements(GRID, increments),
        Progress.silent());
  }
}
