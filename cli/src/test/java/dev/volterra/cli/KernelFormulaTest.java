package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.Kernel;
import dev.volterra.sde.Curve;
import dev.volterra.sde.internal.formula.KernelFormula;
import dev.volterra.sde.internal.formula.Scope;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelFormulaTest {
  private static final String FORMULA = " --kernel 't^(-0.4)*exp(-2*t)/gamma(0.6)' --rho 2";
  private static final String NAMED = " --kernel gamma:alpha=0.6,rho=2";
  private static final String ENDPOINT = "moments --endpoint --steps 16 --paths 4000 --format csv";

  @Test
  void theGammaKernelAsAFormulaHasItsPhi() {
    // The memory of the constant series 1 is φ itself.
    byte[] ones = ("x\n" + "1\n".repeat(33)).getBytes(StandardCharsets.UTF_8);
    String line = "transform - --dt 0.0625 --format csv";
    double[] phi = Outcome.of(ones, Outcome.words(line + NAMED)).column("y");
    assertThat(phi[32]).isPositive();
    assertThat(Outcome.of(ones, Outcome.words(line + FORMULA)).column("y"))
        .containsExactly(phi, within(1e-6));
  }

  @Test
  void theGammaKernelAsAFormulaHasItsMoments() {
    String line = "moments --drift '2 - 1.2*y' --initial 1 --steps 16 --paths 4000 --format csv";
    Outcome named = Outcome.of(line + NAMED);
    Outcome formula = Outcome.of(line + FORMULA);
    for (String column : List.of("mean_x", "var_x", "mean_y", "var_y")) {
      assertThat(formula.column(column))
          .as(column)
          .containsExactly(named.column(column), within(1e-6));
    }
  }

  @Test
  void theCheckMeasuresTheExponentAndFindsTheRecursiveFilter() {
    Outcome check = Outcome.of("kernels check 't^(H - 0.5)*exp(-t)' --param H=0.25 --format csv");
    assertThat(check.text()).contains("hurst,0.25,", "recursive,true", "co_kernel_exists,true");
    assertThat(check.error()).isEmpty();
  }

  @Test
  void aSweepAndACurveMoveTheKernel() {
    Outcome swept =
        Outcome.of(
            ENDPOINT + " --kernel 't^(H - 0.5)*w(t)' --sweep H=0.1,0.75 --curve w=step(0.3:1,1:0)");
    assertVariances(swept, Math.pow(0.3, 0.2) / 0.2, Math.pow(0.3, 1.5) / 1.5);
    assertThat(swept.error()).doesNotContain("not used", "not called");
  }

  @Test
  void aLogarithmNeedsItsExponent() {
    String line = ENDPOINT + " --kernel '-t^(-0.25)*log(t)'";
    Outcome.of(line).assertFails(2, "cannot be measured", "--kernel-exponent");
    // The integral of t^(a - 1) log²t over [0, 1] is 2/a³.
    assertVariances(Outcome.of(line + " --kernel-exponent -0.25"), 16);
  }

  @Test
  void aPoleBeyondTheHorizonAndAGapThatClosesAreHarmless() {
    assertVariances(Outcome.of(ENDPOINT + " --kernel 1/(2-t)"), 0.5);
    assertVariances(
        Outcome.of(ENDPOINT + " --kernel (t^2-0.1)/(t-sqrt(0.1))"), 1 / 3.0 + Math.sqrt(0.1) + 0.1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t^(-0.6)          | is not square-integrable
          1/t               | is not integrable
          log(t - 1)        | NaN near t = 0
          sqrt(0.5 - t)     | returns NaN at t = 0.5
          1/(t - 1/pi)      | is infinite at t = 0.31831
          1/sqrt(1 - t)     | is infinite at t = 1
          1 + 1e-9/(t - 0.3)^2 | is infinite at t = 0.3
          sin(1/t)          | cannot be measured
          exp(-x)           | unknown variable 'x'
          t^(H - 0.5)       | unknown variable 'H'
          fractionl         | did you mean 'fractional'?
          mitag-leffler     | did you mean 'mittag-leffler'?
          gama:hurst=0.1    | did you mean 'gamma'?
          gamma(0.6)        | did you mean gamma:key=value
          fractional hurst=0.1 | did you mean fractional:key=value
          """)
  void aRefusalNamesItsCause(String kernel, String cause) {
    Outcome.of("simulate --steps 8 --kernel '" + kernel + "'").assertFails(2, cause);
  }

  @Test
  void aNameWinsOverAParameter() {
    assertVariances(Outcome.of(ENDPOINT + " --kernel constant --param constant=3"), 1);
    assertVariances(Outcome.of(ENDPOINT + " --kernel c --param c=3"), 9);
  }

  @Test
  void aResultFromAModelFileCanBeRerunWithoutIt() {
    String model =
        """
        kernel = "w(t)*t^e*log(1 + 1/t)"
        kernel-exponent = "e"
        param = { e = -0.2 }
        curve.w = { times = [0, 1], values = [1, 2] }
        """;
    String json =
        Outcome.of(
                model.getBytes(StandardCharsets.UTF_8),
                Outcome.words("simulate - --steps 4 --format json"))
            .text();
    Matcher line = Pattern.compile("\"reproduce\" ?: ?\"volterra (.*?)\"").matcher(json);
    assertThat(line.find()).isTrue();
    assertThat(json).containsPattern("\"kernel-exponent\" ?: ?\"e\"");
    assertThat(Outcome.of(line.group(1) + " --format json").text()).isEqualTo(json);
  }

  @Test
  void itCanBeSentToExecutors() throws IOException, ClassNotFoundException {
    Scope scope =
        Scope.ofState(Map.of("a", 2), Curve.linear("w", new double[] {0, 1}, new double[] {1, 3}));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(Kernel.of(0, KernelFormula.parse("a*w(t)", scope)));
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(((Kernel) in.readObject()).value(0.5)).isEqualTo(4);
    }
  }

  /** With no drift and a unit diffusion, the variance is the integral of K². */
  private static void assertVariances(Outcome outcome, double... exact) {
    double[] variances = outcome.column("var_x");
    assertThat(variances).hasSameSizeAs(exact);
    for (int row = 0; row < exact.length; row++) {
      assertThat(variances[row])
          .isCloseTo(exact[row], within(4 * exact[row] * Math.sqrt(2 / 4000.0)));
    }
  }
}
