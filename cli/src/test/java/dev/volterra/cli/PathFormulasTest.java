package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class PathFormulasTest {
  private static final String MAXIMUM = "expect --kernel constant --of highest(x) --paths 10000";

  @Test
  void onlyTheDefaultStepsAreExtrapolated() {
    Outcome usual = Outcome.of(MAXIMUM + " --format csv");
    Outcome given = Outcome.of(MAXIMUM + " --format csv --steps 256");

    assertThat(usual.column("value")[0])
        .isCloseTo(Math.sqrt(2 / Math.PI), within(4 * usual.column("standard_error")[0]));
    assertThat(usual.error()).contains("extrapolated").doesNotContain("warning");
    assertThat(given.column("bias_estimate")[0])
        .isCloseTo(-0.5826 / 16, within(4 * given.column("bias_standard_error")[0]));
    assertThat(given.error()).contains("too low").doesNotContain("extrapolated");
  }

  @Test
  void aRerunIsFreeToChooseTheSameSteps() {
    assertThat(Outcome.of(MAXIMUM + " --format json").text()).contains("--steps auto");
    assertThat(Outcome.of(MAXIMUM + " --dates 12 --format json").text())
        .contains("--dates 12", "--steps auto");
  }

  @Test
  void datesNeedAnAggregateAndTheirSteps() {
    Outcome.of("expect --kernel constant --of x --dates 4").assertFails(2, "--dates", "average");
    Outcome.of(MAXIMUM + " --dates 0").assertFails(2, "--dates");
    Outcome.of(MAXIMUM + " --dates 12 --steps 100").assertFails(2, "such as 108");
  }

  @Test
  void convergeMeasuresTheWeakErrorOfAFormula() {
    Outcome outcome =
        Outcome.of(
            "converge --kernel constant --drift -y --diffusion 0 --initial 1 --of x --steps 2..8"
                + " --paths 1 --format csv");

    assertThat(outcome.rows()).allMatch(row -> row.get("norm").equals("weak"));
    assertThat(outcome.column("signed_error")[0])
        .isCloseTo(0.25 - Math.pow(0.75, 4), within(1e-12));
    assertThat(outcome.column("error")[0]).isEqualTo(-outcome.column("signed_error")[0]);
    assertThat(
            Outcome.of(
                    "converge --kernel constant --of average(x) --dates 250 --paths 50 --format"
                        + " csv")
                .column("steps"))
        .containsExactly(250, 500, 1000);
    Outcome.of("converge --kernel constant --of x --norm max").assertFails(2, "--norm", "strong");
  }

  @Test
  void aModelFileAsksForWeakErrorsOnlyInItsTableForConverge() {
    String model = "kernel = 'constant'\nsteps = '4..8'\npaths = 50\nformat = 'csv'\n";

    assertThat(norm(model + "of = 'x'")).isEqualTo("endpoint");
    assertThat(norm(model + "[converge]\nof = 'x'")).isEqualTo("weak");
  }

  private static String norm(String model) {
    return Outcome.of(model.getBytes(StandardCharsets.UTF_8), Outcome.words("converge -"))
        .rows()
        .get(0)
        .get("norm");
  }
}
