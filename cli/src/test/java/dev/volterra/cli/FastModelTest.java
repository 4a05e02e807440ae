package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands do with a model that their default grids cannot follow. */
class FastModelTest {
  private static final String FORGETFUL = " --kernel exponential:rho=100 --diffusion '1 + 0*y'";

  @Test
  void theDefaultIsRefinedAndGivenStepsAreWarnedOf() {
    String line = "moments --kernel exponential:rho=100 --endpoint --format csv";
    Outcome chosen = Outcome.of(line);
    assertThat(chosen.column("var_y")[0])
        .isCloseTo(0.005, within(4 * chosen.column("se_var_y")[0]));
    assertThat(chosen.error()).contains("note:", "8192").doesNotContain("warning");
    assertThat(Outcome.of(line + " --steps 256").error()).contains("warning:", "use 8192 steps");
    assertThat(Outcome.of("simulate --format csv" + FORGETFUL).rows()).hasSize(257);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "simulate",
        "expect --of y --paths 99",
        "price --volatility 0.2+y --paths 99",
        "holder --paths 99",
        "converge --paths 99"
      })
  void theRecordedCommandChoosesTheSameSteps(String command) {
    String json = Outcome.of(command + FORGETFUL + " --format json").text();
    assertThat(json).contains("cannot follow the model", "--steps auto");
    String recorded = json.replaceFirst("(?s).*\"reproduce\" : \"volterra (.*)\".*", "$1");
    assertThat(Outcome.of(recorded + " --format json").text()).isEqualTo(json);
  }
}
