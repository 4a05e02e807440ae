package dev.volterra.cli;

import static dev.volterra.cli.Outcome.ROUGH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simulate MODEL|path,t,x,y",
        "moments MODEL --paths 50|t,mean_x,se_mean_x,var_x,mean_y,var_y",
        "converge MODEL --steps"
            + " 4..16|scheme,process,norm,steps,error,standard_error,order,order_standard_error",
        "holder MODEL --paths 50|scheme,steps,exponent,ratio,standard_error",
        "expect MODEL --of x --paths 50|value,standard_error,bias_estimate",
        "price MODEL --volatility 0.2 --paths"
            + " 50|maturity,strike,type,price,standard_error,bias_estimate,implied_vol",
        "kernels|name,parameters,source"
      })
  void keepsThePromisedColumnsInEveryFormat(String command, String columns) {
    String line = command.replace("MODEL", ROUGH);
    Outcome csv = Outcome.of(line + " --format csv");
    assertThat(csv.text()).startsWith(columns).doesNotContain("NaN");
    assertThat(csv.rows()).isNotEmpty().allMatch(row -> row.isConsistent());
    assertThat(Outcome.of(line).text().lines().findFirst().orElseThrow().strip().split(" +"))
        .startsWith(columns.split(","));
    assertThat(Outcome.of(line + " --format json").text())
        .contains("\"format_version\" : 1", "\"" + columns.split(",")[1] + "\" : ", "\"settings\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "simulate",
        "moments",
        "converge",
        "holder",
        "hurst",
        "fit",
        "transform",
        "expect",
        "price",
        "calibrate",
        "kernels",
        "kernels check",
        "completion"
      })
  @Tag("slow")
  void helpEndsWithAnExampleThatWorks(String command) {
    List<String> help = Outcome.of(command + " --help").text().lines().toList();
    String example = help.get(help.size() - 1).strip();
    assertThat(example).contains("volterra " + command);
    byte[] piped = new byte[0];
    for (String stage : example.split(" \\| ")) {
      Outcome outcome = Outcome.of(piped, Outcome.words(stage.replaceFirst("^volterra ", "")));
      assertThat(outcome.text()).isNotBlank();
      assertThat(outcome.error()).doesNotContain("warning");
      piped = outcome.bytes();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "simulate --paths 700 --format csv",
        "moments --paths 5000 --format json",
        "converge --steps 8..32 --norm max"
      })
  @Tag("slow")
  void theSameSeedGivesTheSameBytesOnAnyThreads(String command) {
    String line = command + " " + ROUGH + " --threads ";
    assertThat(Outcome.of(line + 1).text())
        .isEqualTo(Outcome.of(line + 2).text())
        .isEqualTo(Outcome.of(line + 7).text())
        .isNotEqualTo(Outcome.of(line + "1 --seed 2").text());
  }

  @Test
  void pathsRunFromZeroToExactlyTheHorizonAndTheArrayHoldsTheSameNumbers() throws IOException {
    String line = "simulate " + ROUGH + " --horizon 7/365 --steps 3 --paths 2 --sweep H=0.1,0.3";
    Outcome csv = Outcome.of(line + " --format csv");
    assertThat(csv.column("t")).hasSize(16).startsWith(0).endsWith(7.0 / 365);
    assertThat(csv.column("H")).startsWith(0.1).endsWith(0.3);
    Path array = folder.resolve("paths.npy");
    assertThat(Outcome.of(line + " --out " + array).text()).isEmpty();
    byte[] bytes = Files.readAllBytes(array);
    assertThat(new String(bytes, 0, 128, StandardCharsets.ISO_8859_1))
        .startsWith("\u0093NUMPY\1\0v\0")
        .contains("'shape': (2, 2, 4, 3)")
        .endsWith(" \n");
    assertThat(bytes).hasSize(128 + 16 * 3 * 8);
    assertThat(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getDouble(bytes.length - 16))
        .isEqualTo(csv.column("x")[15]);
  }

  @Test
  void flagsWinOverTheFileAndValuesMayBeNegativeOrGreek() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.toml"),
            """
            format-version = 1
            kernel = "constant:c=scale"
            drift = "1"
            diffusion = 0
            steps = 7
            [param]
            scale = "2*half"
            half = 0.5
            [simulate]
            steps = 2
            """);
    assertThat(Outcome.of("simulate " + model + " --format csv").column("x"))
        .containsExactly(new double[] {0, 0.5, 1}, within(1e-14));
    assertThat(
            Outcome.of(
                    "simulate "
                        + model
                        + " --format csv --drift -h*λ --param λ=3 --param h=1 --param half=1"
                        + " --initial -1 --endpoint")
                .column("x"))
        .containsExactly(new double[] {-7}, within(1e-14));
    assertThat(Outcome.of("simulate " + model + " --param Half=1").error())
        .contains("'Half' is not used");
  }

  @Test
  void theRecordedCommandReproducesTheResult() {
    String json =
        Outcome.of(
                "price ../docs/examples/quadratic.toml --paths 200 --strikes 95 --no-bias --sweep"
                    + " H=0.1,0.2 --format json")
            .text();
    String command = json.replaceFirst("(?s).*\"reproduce\" : \"volterra (.*)\".*", "$1");
    assertThat(Outcome.of(command + " --format json").text()).isEqualTo(json);
  }

  @Test
  void theRecordedCommandLeavesAChosenToleranceOpen() {
    String json =
        Outcome.of("price ../docs/examples/rough-bergomi.toml --accuracy 0.01 --format json")
            .text();
    String command = json.replaceFirst("(?s).*\"reproduce\" : \"volterra (.*)\".*", "$1");
    assertThat(command).contains("--tolerance auto");
    assertThat(Outcome.of(command + " --format json").text()).isEqualTo(json);
  }

  @Test
  void theRecordedCommandHoldsAModelsCurves() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.toml"),
            "kernel = 'constant'\n"
                + "drift = 'xi(t)'\n"
                + "diffusion = 0\n"
                + "[curve.xi]\n"
                + "times = [0.5, 1]\n"
                + "values = [1, 3]\n"
                + "interpolation = 'step'");
    String line = "simulate " + model + " --endpoint --steps 101 --format ";
    assertThat(Outcome.of(line + "csv").column("x")[0]).isCloseTo(0.5 + 3 * 0.5, within(1e-12));
    String json = Outcome.of(line + "json").text();
    String command = json.replaceFirst("(?s).*\"reproduce\" : \"volterra (.*)\".*", "$1");
    assertThat(Outcome.of(command + " --format json").text()).isEqualTo(json);
  }

  @Test
  void aValueThatDoesNotExistIsEmptyWithANote() {
    Outcome exact = Outcome.of("converge --kernel constant --steps 4..16 --paths 200 --format csv");
    assertThat(exact.rows().get(0).get("order")).isEmpty();
    assertThat(exact.error()).contains("note: there is no order");
    Outcome lone =
        Outcome.of(
            "moments --kernel fractional:hurst=0.7 --initial 1 --paths 1 --endpoint --format csv");
    assertThat(lone.rows().get(0).toMap()).containsEntry("var_x", "").containsEntry("mean_y", "");
    assertThat(lone.error()).contains("one path", "does not exist");
  }

  @Test
  void namesAClassicalEquationAndShowsMultilevelsLevels() {
    Outcome classical =
        Outcome.of("converge ../docs/examples/classical.toml --steps 4..16 --format json");
    assertThat(classical.text()).contains("\"class\" : \"classical\"", "\"expected_order\" : 0.1");
    assertThat(classical.error()).contains("classical Volterra equation");
    Outcome multilevel = Outcome.of("expect " + ROUGH + " --of x --rmse 0.02 --format csv");
    assertThat(multilevel.rows())
        .singleElement()
        .matches(row -> row.get("reached_target").equals("true"));
    assertThat(multilevel.error()).contains("level  steps");
  }

  @Test
  void anyKernelPairsWithAnotherRho() {
    // The paper's constant kernel: the memory of a process that stays at 1 is exp(−ρt)/c.
    assertThat(
            Outcome.of(
                    "simulate --kernel constant:c=2 --rho 3 --diffusion 0 --initial 1 --endpoint"
                        + " --format csv")
                .column("y"))
        .containsExactly(new double[] {Math.exp(-3) / 2}, within(1e-10));
    assertThat(Outcome.of("kernels check constant --rho 3 --format csv").text())
        .contains("non_negative,false", "strong_order,,");
    assertThat(Outcome.of("kernels check fractional:hurst=0.1 --format csv").text())
        .contains("non_increasing,true", "strong_order,0.5,", "noise_rank,3,", "recursive,true");
  }

  @Test
  void transformsThereAndBack() {
    Outcome path = Outcome.of("simulate " + ROUGH + " --initial 1 --horizon 2 --format csv");
    String transform = "transform - --kernel fractional:hurst=0.1 --format csv";
    Outcome there = Outcome.of(path.bytes(), Outcome.words(transform));
    assertThat(there.text()).startsWith("t,x,y\n");
    assertThat(there.column("t")).containsExactly(path.column("t"));
    assertThat(
            Outcome.of(there.bytes(), Outcome.words(transform + " --to process --initial 1"))
                .column("x"))
        .containsExactly(path.column("x"), within(1e-10));
    assertThat(Outcome.of(there.bytes(), Outcome.words(transform + " --to process")).error())
        .contains("extrapolated");
  }
}
