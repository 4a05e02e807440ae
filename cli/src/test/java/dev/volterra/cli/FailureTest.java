package dev.volterra.cli;

import static dev.volterra.cli.Outcome.ROUGH;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "simulate|--kernel is required",
        "simulate --kernel fractional:hurst=-1|--kernel: kernel fractional: hurst (Hurst exponent H"
            + " = alpha - 1/2) must be in (-0.5, 1], but is -1",
        "simulate --kernel fractional:hurst=-0.2|not square-integrable: it has H = -0.2",
        "simulate --kernel fractional:alpha=0.5|not square-integrable: it has H = 0",
        "simulate --kernel fractional:hurst=NaN|must be a finite number, but is 'NaN'",
        "simulate --kernel fractionl:hurst=0.1|did you mean 'fractional'",
        "simulate MODEL --horizon -1|--horizon: the horizon must be positive",
        "simulate MODEL --horizon 0,5|with a decimal point",
        "simulate MODEL --drift 2-lamda*y|--drift: column 3 of '2-lamda*y': unknown variable"
            + " 'lamda'; did you mean 'lambda'?",
        "simulate MODEL --step 3|unknown flag '--step'; did you mean --steps?",
        "simulate MODEL --drift 2 - y|unexpected argument '-'",
        "simulat|did you mean 'simulate'",
        "simulate MODEL --steps 2.5|whole number",
        "simulate MODEL --steps 16777217|steps must be from 1 to 16777216",
        "simulate MODEL --paths 2^40+1|paths must be from 1 to 1099511627776",
        "simulate MODEL --threads 0|--threads: threads must be from 1",
        "simulate MODEL --initial normal(1)|takes two numbers",
        "simulate MODEL --initial gauss(0,1)|The laws are",
        "simulate MODEL --scheme smart,naive|takes one scheme",
        "simulate MODEL --param a=b --param b=a|defined by itself",
        "simulate MODEL --sweep hurst=0.1,0.2|nothing uses the parameter 'hurst'",
        "simulate MODEL --sweep H=0.1,0|not square-integrable: it has H = 0",
        "simulate MODEL --out /no/such/folder/x.csv|--out: cannot write /no/such/folder/x.csv: no"
            + " such file or folder",
        "simulate MODEL --out MODEL|would be overwritten",
        "simulate MODEL --out --endpoint|--out needs a value, but is followed by the flag"
            + " '--endpoint'",
        "simulate MODEL --out --endpiont|--out needs a value",
        "simulate MODEL --report -h|--report needs a value",
        "simulate MODEL --drift --steps=4|--drift needs a value",
        "hurst MODEL --column --log|--column needs a value",
        "simulate absent.toml|cannot read absent.toml",
        "simulate MODEL --param H=0.7 --initial 1|with H > 1/2",
        "moments MODEL --out x.npy|only simulate writes .npy",
        "converge MODEL --steps 16..1000|doubling 16 never gives 1000",
        "converge MODEL --norm maximum|Known: endpoint, max, sup, integral",
        "converge MODEL --drift -x --scheme smart,milstein|reads x",
        "price MODEL --volatility 0.2 --correlation 1.01|from -1 to 1",
        "price MODEL --volatility 0.2 --strikes 1 --log-strikes 0|exclude each other",
        "expect MODEL|--of is required"
      })
  void badInputExitsWithTwoAndOneLine(String line, String message) {
    Outcome.of(line.replace("MODEL", ROUGH)).assertFails(2, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "difusion = \"1\"|line 2: unknown key 'difusion'; did you mean 'diffusion'?",
        "drift = 2 - y|line 2, column 11",
        "drift = \"2 - z\"|line 2, 'drift': column 5",
        "horizon = nan|must be a finite number",
        "plugins = \"x.jar\"|cannot load code",
        "format-version = 2|reads only version 1",
        "[pa# a comment \"a\"|line 2",
        "[param]\\ndrift = \"1\"|move it above"
      })
  void aModelFilesMistakeNamesItsLine(String line, String message) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.toml"), "kernel = \"constant\"\n" + line.replace("\\n", "\n"));
    Outcome.of("simulate " + model).assertFails(2, "model.toml", message);
  }

  @Test
  void aFailingRunExitsWithOneAndLeavesItsFilesAsTheyWere() throws IOException {
    Path out = Files.writeString(folder.resolve("out.csv"), "earlier");
    Path report = Files.writeString(folder.resolve("report.html"), "earlier");
    // The first value writes its rows before the second fails.
    String line =
        "simulate --kernel constant --diffusion sqrt(y+a) --sweep a=1000,0.1 --paths 1000 --out "
            + out
            + " --report "
            + report;
    Outcome.of(line)
        .assertFails(1, "the diffusion 'sqrt(y+a)' is NaN on path ", " at t = ", " with y = -");
    assertThat(out).hasContent("earlier");
    assertThat(report).hasContent("earlier");
    assertThat(folder.toFile().list()).hasSize(2);
    assertThat(Outcome.of(line + " --debug").error()).contains("\tat dev.volterra");
  }

  @Test
  @Tag("slow")
  void anOverflowIsAFailureAndNoResult() {
    Outcome.of("moments --kernel constant --drift y^2 --initial 9")
        .assertFails(1, "the drift 'y^2' is Infinity");
    Outcome.of("moments --kernel constant --diffusion 1e200 --steps 2").assertFails(1, "too large");
  }
}
