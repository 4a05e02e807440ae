package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CentreTest {
  private static final String RUN = " --kernel fractional:hurst=0.2 --steps 16 --format csv";

  @TempDir Path folder;

  /** X with a centre is the centre plus the process that starts that much lower and has none. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          simulate --paths 3 --drift 1-2*y --diffusion sqrt(1+y^2) | 7 | 2 | x | y
          simulate --paths 3 --drift 1-2*y | normal(7,1) | normal(2,1) | x | y
          simulate --paths 3 --drift 1-2*y | 7+t | 2+t | x | y
          simulate --paths 3 --drift 1-2*y | 0 | -5 | x | y
          simulate --paths 3 --drift 1-2*y --kernel fractional:hurst=0.7 | 5 | 0 | x | y
          moments --paths 200 --drift 1-2*y | 7 | 2 | mean_x | bias_mean_y
          moments --paths 200 --drift 1-2*y | 7+t | 2+t | mean_x | bias_mean_x
          """)
  void theCentreOnlyShiftsTheProcess(
      String line, String initial, String lowered, String shifted, String same) {
    String command = line + (line.contains("--kernel") ? " --steps 16 --format csv" : RUN);
    Outcome centred = Outcome.of(command + " --centre 5 --initial " + initial);
    Outcome plain = Outcome.of(command + " --initial " + lowered);

    assertThat(centred.column(shifted))
        .containsExactly(
            Arrays.stream(plain.column(shifted)).map(x -> x + 5).toArray(), within(1e-9));
    assertThat(centred.column(same)).containsExactly(plain.column(same), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"7, 2", "'normal(7,1)', 'normal(2,1)'"})
  void theVixFollowsTheCentre(String initial, String lowered) {
    String line =
        "price --underlying vix --paths 400 --drift 1-2*y --volatility sqrt(0.04+0.01*y^2)"
            + " --no-bias"
            + RUN;

    assertThat(Outcome.of(line + " --centre 5 --initial " + initial).column("forward"))
        .containsExactly(
            Outcome.of(line + " --initial " + lowered).column("forward"), within(1e-9));
  }

  @Test
  void aHistoryAndItsTransformHaveTheSameMemory() throws IOException {
    Path past = Files.writeString(folder.resolve("past.csv"), "x\n7\n8\n6.5\n7.25\n");
    String kernel = " --kernel fractional:hurst=0.2 --centre 5 --format csv";
    Outcome transform = Outcome.of("transform " + past + kernel);
    Path memory = Files.writeString(folder.resolve("memory.csv"), transform.text());

    assertThat(Outcome.of("simulate --paths 1 --history " + past + kernel).column("y")[0])
        .isCloseTo(transform.column("y")[3], within(1e-7));
    assertThat(Outcome.of("transform " + memory + " --to process --initial 7" + kernel).column("x"))
        .containsExactly(new double[] {7, 8, 6.5, 7.25}, within(1e-12));
    assertThat(transform.column("y")[3])
        .isLessThan(Outcome.of("transform " + past + kernel.replace("5", "0")).column("y")[3] - 5);
  }

  @Test
  void aComponentHasItsOwnCentre() {
    String line =
        "simulate --paths 1 --steps 4 --format csv --component a.kernel=constant --component"
            + " a.initial=7 --component a.centre=5";

    assertThat(Outcome.of(line).column("y_a")[0]).isEqualTo(2);
  }

  @Test
  void aHistoryFarFromTheCentreDrawsAWarning() throws IOException {
    String model = " --kernel fractional:hurst=0.2 --drift -0.01*y --diffusion 0.4";
    Path past = folder.resolve("past.csv");
    Outcome.of(
            "simulate --paths 1 --initial -9 --centre -9 --horizon 3000 --steps 3000 --out "
                + past
                + model)
        .text();
    String forecast = "moments --paths 100 --steps 10 --horizon 10 --history " + past + model;

    assertThat(Outcome.of(forecast).error())
        .contains("the history leaves the memory at -", "(--centre)");
    assertThat(Outcome.of(forecast + " --centre -9").error()).doesNotContain("warning");
  }
}
