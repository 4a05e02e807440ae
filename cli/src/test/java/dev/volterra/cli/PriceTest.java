package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceTest {
  private static final String EXAMPLES = "price --format csv ../docs/examples/";
  private static final String HESTON = EXAMPLES + "rough-heston.toml ";
  private static final String PAIR = EXAMPLES + "two-factor-bergomi.toml ";

  @ParameterizedTest
  @CsvSource({
    "'', fourier, true",
    "--param H=-0.2 --kernel fractional:hurst=H, fourier, true",
    "--method monte-carlo --accuracy 0.002, monte-carlo, true",
    "--scheme ivi --accuracy 0.002, monte-carlo, true",
    "--steps 8 --paths 2000, monte-carlo, ''",
    "'--payoff max(s-strike,0) --accuracy 0.005', monte-carlo, true"
  })
  @Tag("slow")
  void roughHestonIsPricedByTheMethodThatTheFlagsImply(
      String flags, String method, String reached) {
    Outcome outcome = Outcome.of(HESTON + flags);
    assertThat(outcome.error()).doesNotContain("warning");
    assertThat(outcome.rows().get(0).get("method")).isEqualTo(method);
    assertThat(outcome.rows().get(0).get("reached_target")).isEqualTo(reached);
    if (!flags.contains("H=")) {
      assertThat(outcome.column("price")[0])
          .isCloseTo(8.336636, within(4 * outcome.column("standard_error")[0] + 0.001));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rough-heston.toml",
        "rough-heston.toml --paths 200",
        "rough-heston.toml --payoff average(s) --dates 2 --accuracy 0.01",
        "two-factor-bergomi.toml --maturities 0.25 --log-strikes 0 --accuracy 0.005"
      })
  @Tag("slow")
  void theRecordedCommandGivesTheSameResult(String line) {
    String json = Outcome.of("price --format json ../docs/examples/" + line).text();
    String recorded = json.replaceFirst("(?s).*\"reproduce\" : \"volterra (.*)\".*", "$1");
    assertThat(Outcome.of(recorded + " --format csv").text())
        .isEqualTo(Outcome.of(EXAMPLES + line).text());
  }

  @Test
  void stepsWithoutAnAccuracyKeepTheirGrid() {
    String line = EXAMPLES + "rough-bergomi.toml --steps 8 --paths 200";
    assertThat(Outcome.of(line).column("steps")).containsOnly(8);
    Outcome overruled = Outcome.of(line + " --accuracy 0.01");
    assertThat(overruled.error()).contains("--steps is ignored");
    assertThat(overruled.column("steps")[0]).isGreaterThan(8);
  }

  @Test
  void refusalsNameTheirPlace() {
    Outcome.of(PAIR + "--correlations asset.b=-0.9")
        .assertFails(2, "asset.a", "asset.b", "not positive semi-definite");
    Outcome.of(PAIR + "--correlation 0.5").assertFails(2, "both give the asset's correlation");
    Outcome.of(PAIR + "--payoff x").assertFails(2, "--payoff", "x_a");
    Outcome.of(PAIR + "--method fourier").assertFails(2, "Volterra Heston alone");
    Outcome.of(HESTON + "--method fourier --payoff s").assertFails(2, "--method", "--payoff");
    Outcome.of(HESTON + "--accuracy 0").assertFails(2, "--accuracy");
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {"rough-bergomi", "quadratic", "two-factor-bergomi", "path-dependent-volatility"})
  void theExamplesReachTheirAccuracyWithNoWarning(String name) {
    Outcome outcome = Outcome.of(EXAMPLES + name + ".toml");
    assertThat(outcome.error()).doesNotContain("warning");
    assertThat(outcome.rows())
        .isNotEmpty()
        .allMatch(row -> row.get("reached_target").equals("true"));
  }

  @Test
  void greeksFollowAParameterIntoEveryFlag() {
    Outcome outcome =
        Outcome.of(
            "price --kernel constant --param K=100 --param gamma=0.2 --volatility gamma --spot 100"
                + " --strikes K --steps 4 --paths 100 --format csv --greeks delta,K,gamma");

    // These are Φ(0.1), −Φ(−0.1) and 100 φ(0.1).
    assertThat(outcome.column("delta")[0]).isCloseTo(0.539828, within(1e-6));
    assertThat(outcome.column("d_K")[0] - outcome.column("bias_d_K")[0])
        .isCloseTo(-0.460172, within(1e-5));
    assertThat(outcome.column("d_gamma")[0]).isCloseTo(39.6953, within(1e-3));
    assertThat(outcome.column("se_delta")[0]).isLessThan(1e-12);
    assertThat(outcome.error()).contains("rename it").doesNotContain("warning");
    Outcome.of(HESTON + "--greeks vega").assertFails(2, "--greeks", "make it a parameter");
  }

  @Test
  void theVixHasItsFutureAndLeavesTheAssetsStrikes() {
    Outcome outcome =
        Outcome.of(HESTON + "--underlying vix --horizon 0.25 --steps 32 --paths 4000");

    assertThat(outcome.column("strike")).containsExactly(outcome.column("forward"));
    assertThat(outcome.column("forward")[0])
        .isCloseTo(0.174683, within(4 * outcome.column("se_forward")[0] + 5e-4));
    Outcome.of(HESTON + "--underlying vix --greeks delta")
        .assertFails(2, "does not depend on the spot");
    Outcome.of(HESTON + "--underlying vix --payoff s").assertFails(2, "no --payoff");
  }
}
