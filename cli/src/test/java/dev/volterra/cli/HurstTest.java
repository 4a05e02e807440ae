package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HurstTest {
  /** X is twice the process of the standard kernel, on a step of 0.001. */
  private static final byte[] PATH =
      Outcome.of(
              "simulate --kernel fractional:hurst=0.2,c=2 --horizon 4 --steps 4000 --paths 1"
                  + " --format csv")
          .bytes();

  private static Outcome hurst(String flags) {
    return Outcome.of(PATH, Outcome.words("hurst - --format csv " + flags));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--lags 10", "--method whittle", "--method whittle --noise"})
  void givesBackTheKernel(String flags) {
    Outcome outcome = hurst(flags);
    assertThat(outcome.column("hurst")[0])
        .isCloseTo(0.2, within(4 * outcome.column("standard_error")[0]));
    assertThat(outcome.column("scale")[0])
        .isCloseTo(2, within(4 * outcome.column("scale_standard_error")[0]));
    assertThat(outcome.error()).isEmpty();
    assertThat(hurst(flags + " --dt 1").column("scale")[0])
        .isCloseTo(
            outcome.column("scale")[0] * Math.pow(0.001, outcome.column("hurst")[0]), within(1e-9));
  }

  @Test
  void noiseAddsItsColumnsAndNeedsWhittle() {
    Outcome outcome = hurst("--noise");
    assertThat(outcome.column("noise")[0])
        .isCloseTo(0, within(4 * outcome.column("noise_standard_error")[0]));
    hurst("--method moments --noise").assertFails(2, "--noise needs --method whittle");
    hurst("--method fourier").assertFails(2, "moments", "whittle");
  }

  @Test
  void theReportHasThePeriodogramAndTheDates(@TempDir Path folder) throws IOException {
    Path report = folder.resolve("report.html");
    Outcome outcome =
        Outcome.of(
            "hurst src/test/resources/downloads/fred_dot_for_holidays.csv --method whittle"
                + " --missing interpolate --report "
                + report);
    assertThat(outcome.error()).contains("warning: interpolated values are smooth");
    // The file starts on 1 March 2021, with 20.01.
    assertThat(Files.readString(report))
        .contains("Periodogram of the increments", "\"scale\":\"date\"", "[1.6145568E9,20.01]");
  }
}
