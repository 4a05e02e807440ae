package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryFlagTest {
  private static final String PRICES = "date,close\n2024-01-04,3\n2024-01-03,5\n2024-01-02,2\n";

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void write() throws IOException {
    file = Files.writeString(folder.resolve("prices.csv"), PRICES);
  }

  @Test
  void theCommandLineContinuesAsJavaDoes() {
    double[] past = {Math.log(2), Math.log(5), Math.log(3)};
    Equation continued = Equation.of(StandardKernels.fractional(0.2)).withHistory(0.5, past);
    double forecast = continued.initial().mean(2);

    Outcome outcome =
        Outcome.of(
            "simulate --kernel fractional:hurst=0.2 --diffusion 0 --log --dt 0.5 --horizon 2"
                + " --steps 1 --format csv --history "
                + file);

    assertThat(outcome.column("x"))
        .containsExactly(new double[] {Math.log(3), forecast}, within(1e-9));
    assertThat(outcome.error())
        .contains("variance just ahead is too small")
        .doesNotContain("warning");
  }

  @Test
  void aSweepReadsStandardInputOnce() {
    Outcome outcome =
        Outcome.of(
            PRICES.getBytes(StandardCharsets.UTF_8),
            Outcome.words(
                "expect --history - --kernel constant --diffusion 0 --of a*x --sweep a=1,2 --paths"
                    + " 2 --format csv"));

    assertThat(outcome.column("value")).containsExactly(3, 6);
    assertThat(outcome.error()).contains("--dt sets their spacing");
  }

  @Test
  void aPriceStartsFromTheLastRow() {
    Outcome outcome =
        Outcome.of(
            "price --kernel constant --diffusion 0 --volatility x/10 --steps 4 --paths 8 --format"
                + " csv --history "
                + file);

    assertThat(outcome.column("implied_vol")[0]).isCloseTo(0.3, within(1e-6));
  }

  @Test
  void theReportDrawsThePastAndNamesNoInitialValue() throws IOException {
    Path report = folder.resolve("fan.html");

    Outcome.of(
            "moments --kernel constant --steps 2 --paths 100 --history "
                + file
                + " --report "
                + report)
        .text();

    assertThat(Files.readString(report))
        .contains("Forecast of close", "[1.7043264E9,3.0]]", "--history")
        .doesNotContain("--initial");
  }

  @Test
  void refusesWhatContradictsItOrWouldLoseIt() throws IOException {
    String start = "simulate --kernel constant --history " + file;
    Path model = Files.writeString(folder.resolve("model.toml"), "history = 'prices.csv'");

    Outcome.of(start + " --initial 1").assertFails(2, "--initial", "last row");
    Outcome.of(start + " --out " + file).assertFails(2, "would be overwritten");
    Outcome.of("simulate " + model).assertFails(2, "cannot name another file; use --history");
    assertThat(file).hasContent(PRICES);
  }
}
