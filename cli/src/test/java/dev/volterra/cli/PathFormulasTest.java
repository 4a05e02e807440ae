package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  /**
   * The variance of fractional noise is t^2H / (2H Γ(H + ½)²), and a line between points loses
   * much.
   */
  @ParameterizedTest
  @CsvSource({"0.37", "0.5"})
  void aFixingKeepsTheVarianceOfARoughProcess(double time) {
    Outcome outcome =
        Outcome.of(
            "expect --kernel fractional:hurst=0.1 --steps 16 --paths 20000 --format csv --of"
                + " x(%s)^2*0.2*gamma(0.6)^2/%s^0.2".formatted(time, time));

    assertThat(outcome.column("value")[0])
        .isCloseTo(1, within(4 * outcome.column("standard_error")[0]));
  }

  @Test
  void withoutNoiseAFixingLiesOnTheLine() {
    assertThat(
            Outcome.of(
                    "expect --kernel constant --drift 2 --diffusion 0 --steps 4 --format csv --of"
                        + " y(0.37)^2")
                .column("value"))
        .containsExactly(new double[] {0.74 * 0.74}, within(1e-12));
  }

  /** Hagan and Woodward's expansion for the CEV model, which is good to 1e-5 here. */
  @Test
  void aLocalVolatilityIsRefusedWithTheSystemThatGivesIt() {
    Outcome.of("price --kernel constant --volatility 0.2/sqrt(s)")
        .assertFails(2, "[component.s]", "local-volatility.toml");
    Outcome outcome =
        Outcome.of(
            "price ../docs/examples/local-volatility.toml --param r=0 --strikes 90 --accuracy 0.001"
                + " --format csv");

    double level = 0.2 / Math.sqrt(0.95);
    double expansion =
        level * (1 + 1.25 / 24 * Math.pow(10 / 95.0, 2) + 0.25 / 24 * level * level * 0.5);
    assertThat(outcome.column("implied_vol")[0])
        .isCloseTo(expansion, within(4 * outcome.column("se_implied_vol")[0]));
  }
}
