package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.SystemBuilder;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Moments;
import dev.volterra.studies.Simulation;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A system that is built in Java, against the same one from flags. */
class SystemInJavaTest {
  @Test
  void javaGivesTheNumbersOfTheCommandLine() {
    SystemBuilder system = Equation.system("a", "b");
    Equation rough =
        Equation.of(StandardKernels.fractional(0.1)).withDrift(system.formula("1 - y_a + 0.5*y_b"));
    Equation smooth =
        Equation.of(StandardKernels.fractional(0.4))
            .withDrift(StateFunction.ofMemories((t, y) -> y[0] - y[1]));
    Map<String, StateFunction> loadings =
        Map.of("b", system.formula("1"), "a", system.formula("0.2*y_a"));
    Equation pair =
        system
            .component("a", rough)
            .component("b", smooth, loadings)
            .correlation("a", "b", -0.6)
            .build();

    Simulation simulation = Simulation.of(pair, Schemes.smart()).withSteps(64);
    Moments.Result moments = Moments.atEndpoint().withCovariances().run(simulation);
    Estimate covariance = moments.component("a").covariance(0, "b");

    Outcome command =
        Outcome.of(
            "moments --endpoint --steps 64 --format csv --correlations a.b=-0.6"
                + " --component a.kernel=fractional:hurst=0.1 --component a.drift=1-y_a+0.5*y_b"
                + " --component b.kernel=fractional:hurst=0.4 --component b.drift=y_a-y_b"
                + " --component b.diffusion.b=1 --component b.diffusion.a=0.2*y_a");
    assertThat(covariance.value())
        .isNegative()
        .isCloseTo(command.column("cov_x_a_x_b")[0], within(1e-9));
  }
}
