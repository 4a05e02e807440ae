package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemFileTest {
  private static final String PAIR =
      """
      steps = 4
      [component.z]
      kernel = "constant"
      drift = "k*xi(t)"
      initial = "k"
      [component.a]
      kernel = "exp(-k*t)"
      kernel-exponent = 0
      diffusion = { a = 1, z = "0.2*k" }
      [param]
      k = 2
      c = 0.25
      [curve.xi]
      times = [0, 1]
      values = [3, 3]
      [correlations]
      z = { a = "c*k", asset = -0.7 }
      """;

  static Outcome run(String model, String line) {
    return Outcome.of(model.getBytes(StandardCharsets.UTF_8), Outcome.words(line));
  }

  @Test
  void parametersSweepsAndCurvesReachEveryTable() {
    Outcome outcome =
        run(PAIR, "expect - --of '(x_z - 4*k)*x_a' --sweep k=1,2 --steps 32 --format csv");
    for (int k = 1; k <= 2; k++) {
      double covariance = (0.25 * k + 0.2 * k) * -Math.expm1(-k) / k;
      assertThat(outcome.column("value")[k - 1])
          .isCloseTo(covariance, within(4 * outcome.column("standard_error")[k - 1]));
    }
  }

  @Test
  void aParameterHidesAVariable() {
    assertThat(run(PAIR, "expect - --of x_a --param x_a=7 --paths 9 --format csv").column("value"))
        .containsExactly(7);
  }

  @Test
  void theRecordedCommandNeedsNoFileAndFlagsWin() {
    String line = "expect - --of x_a*x_z --paths 99 --format json";
    String json = run(PAIR, line + " --correlations a.z=-4*c --component a.diffusion.z=0.1").text();
    assertThat(json)
        .contains("\"z\" : \"0.1\"")
        .doesNotContain("c*k")
        .containsSubsequence("--component z.kernel", "--component a.kernel");
    String recorded = json.replaceFirst("(?s).*\"reproduce\" : \"volterra (.*)\".*", "$1");
    assertThat(Outcome.of(recorded + " --format json").text()).isEqualTo(json);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a = { z = 0.4 }                  | | line 17, 'z.a' and standard input, line 18, 'a.z': | given twice
          a = { q = 0.4 }                  | | line 18, 'a.q' | unknown motion 'q'
          asset = { z = 0.4 }              | | line 18, 'asset.z' | given twice
          a = { asset = 1.5 }              | | line 18, 'a.asset' | 1.5
          a = 0.4                          | | line 18, 'a' | a = { b = -0.6 }
          q = { a = 1, z = -1 };[component.q];kernel = 'constant' | | line 18, 'q.z' | semi-definite
          [component.q]                    | | line 18, 'q' | has no kernel
          [component.asset]                | | line 18, 'asset' | cannot be called
          [component.'q-1']                | | line 18, 'q-1' | letters, digits
          [component.q];steps = 8          | | line 19, 'q.steps' | above all tables
          [component.q];diffusion = {}     | | line 19, 'q.diffusion' | { a = 1, b = 0.2 }
          [component.q];kernel = 'constant';drift = 'y' | | line 20, 'q.drift' | several things
          [component.q];kernel = 'constant';diffusion.a = 'y_r' | | line 20, 'q.diffusion.a' | 'y_r'
          [component.q];kernel = 'fractional:hurst=-0.1' | | line 19, 'q.kernel' | square
          [expect];drift = 1               | | line 19, 'drift' | [component.z]
          ;| --kernel constant   | --kernel | its own kernel
          ;| --component b.rho=1 | --component 'b.rho' | z, a
          ;| --component a       | --component 'a' | NAME.KEY=VALUE
          """)
  void aRefusalNamesItsPlace(String lines, @Nullable String flags, String place, String cause) {
    run(PAIR + lines.replace(';', '\n'), "expect - --of x_a " + (flags == null ? "" : flags))
        .assertFails(2, place, cause);
  }
}
