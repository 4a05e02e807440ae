package dev.volterra.cli;

import static dev.volterra.cli.Outcome.ROUGH;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OverruledTest {
  private static final String SIMULATE = "simulate " + ROUGH + " --format json ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--seed 5|--seed=6|--seed is given more than once: '5' is ignored",
        "--param mu=1|--param mu=3|--param mu is given more than once: '1' is ignored"
      })
  void theLastValueWinsAndTheOtherIsNamed(String loser, String winner, String warning) {
    Path report = folder.resolve("report.html");
    Outcome outcome = Outcome.of(SIMULATE + loser + " " + winner + " --report " + report);
    assertThat(outcome.error()).contains("warning: " + warning);
    assertThat(outcome.text()).contains(warning);
    assertThat(report).content().contains(warning.replace("'", "&#39;"));
    assertThat(rows(outcome)).isEqualTo(rows(Outcome.of(SIMULATE + winner)));
  }

  @Test
  void aFlagWithNoEffectIsNamed() {
    assertThat(Outcome.of(SIMULATE + "--out " + folder.resolve("a.npy")).error())
        .contains("warning: --format json is ignored");
    assertThat(Outcome.of("expect --kernel constant --of x --rmse 0.1 --no-bias").error())
        .contains("warning: --no-bias is ignored");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--seed 5 --seed=5 --endpoint --endpoint --param mu=1 --param mu=1",
        "--param H=0.2 --sweep H=0.1,0.3",
        "--drift -y",
        "--drift --y",
        "--param h=1 --drift -h --diffusion -h*y"
      })
  void whatLosesNothingDrawsNoWarning(String flags) {
    Outcome outcome = Outcome.of(SIMULATE + flags);
    assertThat(outcome.status()).as(outcome.error()).isZero();
    assertThat(outcome.error()).doesNotContain("ignored");
  }

  private static String rows(Outcome outcome) {
    return outcome.text().substring(0, outcome.text().indexOf("\"model\""));
  }
}
