package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volterra.sde.StateFunction;
import java.util.List;
import org.junit.jupiter.api.Test;

class ToStringTest {
  private static final Simulation SMALL =
      Models.smart(Models.paper(0.1)).withSteps(16).withPaths(200);

  @Test
  void settingsSayWhatTheyHold() {
    assertThat(SMALL.toString())
        .contains("drift 2 - 1.2*y", "scheme smart", "16 steps up to 1", "200 paths", "seed 1");
    assertThat(StrongError.doubling(4, 8).ofMemory())
        .hasToString("strong error of y on the grids [4, 8], norm endpoint, p = 2");
    assertThat(MonteCarlo.on(BlockRunner.threads(2)))
        .hasToString("Monte Carlo on 2 threads with the default generator");
  }

  @Test
  void noStudyOrResultShowsAnAddress() {
    Functional end = Functional.atEndpoint(StateFunction.formula("x"));
    for (Study<?> study :
        List.<Study<?>>of(
            Moments.atEndpoint(),
            StrongError.doubling(4, 16),
            HolderRatio.onGrids(4, 8),
            Roughness.upToLag(3),
            Expectation.of(end),
            Multilevel.of(end, 0.2),
            SamplePaths.each(path -> {}))) {
      assertThat(study + " gave " + study.run(SMALL))
          .doesNotContain("@", "Optional", "dev.volterra", "Outcome");
    }
  }
}
