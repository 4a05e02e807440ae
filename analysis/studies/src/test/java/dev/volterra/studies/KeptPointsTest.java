package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import dev.volterra.sde.SystemBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeptPointsTest {
  private static final Equation BROWNIAN = Equation.of(StandardKernels.constant(1));

  private static SamplePath path(Simulation simulation, UnaryOperator<SamplePaths> choice) {
    List<SamplePath> paths = new ArrayList<>();
    choice.apply(SamplePaths.each(paths::add)).run(simulation.withPaths(3));
    return paths.get(2);
  }

  @Test
  void keptPointsAreThoseOfTheWholePathAndEndAtTheHorizon() {
    Simulation simulation =
        Models.smart(Equation.of(StandardKernels.fractional(0.1))).withSteps(10);
    SamplePath whole = path(simulation, study -> study);
    SamplePath kept = path(simulation, study -> study.keepingEvery(4).withBrownianMotions());
    assertThat(kept.times()).containsExactly(0, 0.4, 0.8, 1);
    assertThat(kept.processes())
        .containsExactly(IntStream.of(0, 4, 8, 10).mapToDouble(whole::process).toArray());
    assertThat(kept.processAt(0.4)).isEqualTo(whole.process(4));
    assertThat(kept.processAt(1)).isEqualTo(whole.process(10));
    assertThat(kept.processAt(0.9))
        .isCloseTo((whole.process(8) + whole.process(10)) / 2, within(1e-12));
    assertThat(kept.brownian(0, 2)).isCloseTo(whole.memory(8), within(1e-12));
    assertThat(path(simulation, study -> study.keepingEvery(Integer.MAX_VALUE)).times())
        .containsExactly(0, 1);
    assertThatThrownBy(() -> whole.brownian(0, 1)).hasMessageContaining("withBrownianMotions");
  }

  @Test
  void theMotionsOfASystemAreThoseThatDriveIt() {
    SystemBuilder system = Equation.system("b", "a");
    Equation equation =
        system
            .component("b", BROWNIAN)
            .component("a", BROWNIAN, Map.of("b", system.formula("2"), "c", system.formula("3")))
            .correlation("b", "c", 0.6)
            .build();
    SamplePath path = path(Models.smart(equation).withSteps(5), SamplePaths::withBrownianMotions);
    assertThat(equation.motions()).containsExactly("b", "c");
    assertThat(path.process(4)).isNotZero().isCloseTo(path.brownian(0, 4), within(1e-12));
    assertThat(path.component(1).process(4))
        .isCloseTo(2 * path.brownian(0, 4) + 3 * path.brownian(1, 4), within(1e-12));
  }
}
