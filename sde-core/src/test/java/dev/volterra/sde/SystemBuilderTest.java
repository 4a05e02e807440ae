package dev.volterra.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volterra.kernel.Kernel;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SystemBuilderTest {
  private static final Equation ROUGH = Equation.of(Kernel.of(-0.4, t -> Math.pow(t, -0.4)));

  @Test
  void motionsStandInTheOrderOfTheirComponentsAndThenByName() {
    SystemBuilder builder = Equation.system("b", "a");
    StateFunction one = builder.formula("1");
    Equation system =
        builder
            .component("a", ROUGH, Map.of("z", one, "a", one, "m", one))
            .component("b", ROUGH)
            .correlation("z", "b", 0.3)
            .correlation("b", "z", 0.3)
            .build();
    assertThat(system.motions()).containsExactly("b", "a", "m", "z");
    assertThat(system.components().get(1).diffusions().keySet()).containsExactly("a", "m", "z");
    assertThat(system.correlation("b", "z")).isEqualTo(0.3);
    assertThatThrownBy(system::kernel)
        .hasMessageContaining("one kernel for each of its components");
  }

  @Test
  void aFormulaOfOneComponentIsAPlainFunctionOfIt() {
    SystemBuilder builder = Equation.system("a", "b");
    Equation second =
        builder
            .component("a", ROUGH)
            .component(
                "b",
                ROUGH
                    .withDrift(builder.formula("x_b - 3*y_b"))
                    .withDiffusion(builder.formula("y_a")))
            .build()
            .components()
            .get(1);
    assertThat(second.drift().value(0, 10, 2)).isEqualTo(4);
    assertThatThrownBy(() -> second.diffusion().value(0, 0, 0))
        .hasMessageContaining("reads several components");
  }

  @Test
  void aPlainVariableIsAllowedWhereItMeansOneThing() {
    assertThat(Equation.system("a").formula("x + 2*y_a").value(0, 1, 2)).isEqualTo(5);
    assertThatThrownBy(() -> Equation.system("a", "b").formula("1 - y"))
        .hasMessageContainingAll("column 5", "could mean several things", "y_a or y_b");
    assertThatThrownBy(() -> Equation.system("a", "b").formula("y_c"))
        .hasMessageContaining("unknown variable 'y_c'");
  }

  @Test
  void contradictoryCorrelationsNameTheMotionsAtFault() {
    SystemBuilder builder = Equation.system("a", "b", "c", "d");
    List.of("a", "b", "c", "d").forEach(name -> builder.component(name, ROUGH));
    builder.correlation("a", "c", 0.9).correlation("c", "d", 0.9).correlation("a", "b", 0.01);
    assertThatThrownBy(builder::build)
        .hasMessageContainingAll("among 'a', 'c', 'd'", "not positive semi-definite", "-0.27");
    assertThatThrownBy(() -> builder.correlation("c", "a", 0.8))
        .hasMessageContaining("given twice, as 0.9 and as 0.8");
  }

  @Test
  void unknownNamesAreRefused() {
    assertThatThrownBy(() -> Equation.system("a").component("b", ROUGH))
        .hasMessageContaining("unknown component 'b'");
    assertThatThrownBy(
            () -> Equation.system("a").component("a", ROUGH).correlation("a", "w", 0.5).build())
        .hasMessageContaining("unknown motion 'w'");
    assertThatThrownBy(() -> Equation.system("a", "b").component("a", ROUGH).build())
        .hasMessageContaining("'b' has not been set");
    StateFunction foreign = Equation.system("b", "a").formula("y_a");
    assertThatThrownBy(
            () ->
                Equation.system("a", "b")
                    .component("a", ROUGH.withDrift(foreign))
                    .component("b", ROUGH)
                    .build())
        .hasMessageContaining("made for another system");
  }
}
