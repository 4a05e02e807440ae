package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitTest {
  private static final String MODEL = "../docs/examples/fit-variance.toml";

  @TempDir Path folder;

  private Path series(String model) {
    Path file = folder.resolve("series.csv");
    Outcome.of("simulate --paths 1 --out " + file + " " + model).text();
    return file;
  }

  @Test
  void theSavedModelContinuesTheFileInItsOwnUnits() throws IOException {
    double[] logs =
        Outcome.of(
                "simulate "
                    + MODEL
                    + " --paths 1 --initial -9 --horizon 3000 --steps 3000 --format csv")
            .column("x");
    Path file =
        Files.writeString(
            folder.resolve("rv.csv"),
            Arrays.stream(logs)
                .mapToObj(log -> "1," + Math.exp(log))
                .collect(Collectors.joining("\n", "other,rv\n", "\n")));
    Path saved = folder.resolve("fitted.toml");
    Path report = folder.resolve("fit.html");

    Outcome fit =
        Outcome.of(
            "fit "
                + MODEL
                + " --series "
                + file
                + " --column rv --log --dt 1/252 --format csv --save "
                + saved
                + " --report "
                + report);
    Outcome forecast =
        Outcome.of(
            "moments "
                + saved
                + " --history "
                + file
                + " --horizon 1/252 --steps 4 --paths 2000 --format csv");

    assertThat(fit.rows())
        .extracting(row -> row.get("name"))
        .containsExactly("H", "sigma", "lambda", "level", "log_likelihood", "aic", "points");
    double[] truth = {0.15, 0.5 * Math.pow(252, 0.15), 0.01 * 252, -9};
    for (int index = 0; index < truth.length; index++) {
      assertThat(fit.column("value")[index])
          .isCloseTo(
              truth[index],
              within(3 * Double.parseDouble(fit.rows().get(index).get("standard_error"))));
    }
    assertThat(fit.error() + forecast.error()).doesNotContain("warning");
    assertThat(forecast.column("mean_x")[0]).isCloseTo(logs[3000], within(1e-9));
    // One row ahead this is σ² / (2H Γ(H + ½)²) in days.
    assertThat(forecast.column("var_x")[4]).isCloseTo(0.435, within(0.06));
    assertThat(Files.readString(report))
        .contains(
            "Its memory",
            "The drift",
            "The square of the diffusion",
            "Autocorrelation of",
            "Quantiles of");
  }

  @Test
  void aDriftInTimeGoesOnFromTheLastRow() {
    String model = "--kernel constant --drift a*t --diffusion 0.01 --param a=2";
    Path file = series(model + " --horizon 3 --steps 300");
    Path saved = folder.resolve("fitted.toml");

    Outcome.of("fit " + model + " --fit a --series " + file + " --save " + saved).text();

    assertThat(
            Outcome.of(
                    "expect " + saved + " --history " + file + " --of x --paths 100 --format csv")
                .column("value")[0])
        .isCloseTo(16, within(0.2));
  }

  @Test
  void theResultIsReproducedAndTheSeriesIsNotOverwritten() {
    Path file = series("--kernel fractional:hurst=0.3 --steps 200");
    String line = "fit " + MODEL + " --drift 0 --fit H,sigma --series " + file;
    String again =
        Outcome.of(line + " --format json")
            .text()
            .replaceFirst("(?s).*\"reproduce\" : \"volterra ([^\"]*)\".*", "$1");

    assertThat(Outcome.of(again + " --format csv").text())
        .isEqualTo(Outcome.of(line + " --format csv").text());
    Outcome.of(line + " --save " + file).assertFails(2, "series.csv");
    Outcome.of("fit ../docs/examples/two-factor-bergomi.toml --series " + file)
        .assertFails(2, "is a system");
    Outcome.of("fit --kernel constant --series " + file)
        .assertFails(2, "name the parameters to fit");
  }
}
