package dev.volterra.kernel.internal;

import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.Kernel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.junit.jupiter.api.Test;

class FunctionKernelTest {
  @Test
  void aLambdaIsAKernelThatSurvivesSerialisation() throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(Kernel.of(0, t -> (1 - exp(-t)) / t));
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      Kernel kernel = (Kernel) in.readObject();
      assertThat(kernel.value(1)).isEqualTo(1 - exp(-1));
      assertThat(kernel.value(1e-200)).isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void aWrongExponentOrValueIsRefused() {
    assertThatThrownBy(() -> Kernel.of(0.1, t -> pow(t, -0.4)))
        .hasMessageContaining("behaves like t^-0.4");
    assertThatThrownBy(() -> Kernel.of(0, t -> pow(t, -0.02)))
        .hasMessageContaining("behaves like t^-0.02");
    assertThat(Kernel.of(-0.333, t -> pow(t, -1 / 3.0)).exponent()).isEqualTo(-0.333);
    assertThatThrownBy(() -> Kernel.of(Double.NaN, t -> 1)).hasMessageContaining("exponent");
    assertThatThrownBy(() -> Kernel.of(0, t -> Double.NaN)).hasMessageContaining("returns NaN");
  }

  @Test
  void measuresTheExponent() {
    assertThat(exponent(t -> pow(t, -0.4) * exp(-2 * t))).isEqualTo(-0.4);
    assertThat(exponent(t -> pow(t, -0.4) + 100 * pow(t, -0.3))).isEqualTo(-0.4);
    assertThat(exponent(t -> pow(t + 1e-12, -0.4))).isZero();
    assertThat(exponent(t -> t * t * t)).isEqualTo(3);
    assertThat(exponent(t -> pow(t, -0.499999))).isCloseTo(-0.499999, within(1e-15));
    assertThat(exponent(t -> t * t / pow(t, 2.4))).isCloseTo(-0.4, within(1e-15));
  }

  @Test
  void measuresTheExponentThroughNoise() {
    assertThat(exponent(t -> pow(t, -1.4) * (1 - exp(-t)))).isEqualTo(-0.4);
    assertThat(exponent(t -> pow(t, -4 / 3.0) * (1 - exp(-t)))).isEqualTo(-1 / 3.0);
    assertThat(exponent(t -> pow(t, -1.377) * log(1 + t))).isEqualTo(-0.377);
    assertThat(exponent(t -> (1 - exp(-t)) / t)).isZero();
    assertThat(exponent(t -> (1 - cos(t)) / (t * t))).isZero();
  }

  @Test
  void refusesWhatHasNoMeasurableExponent() {
    assertThatThrownBy(() -> exponent(t -> pow(t, -0.4) / log(2 + 1 / t)))
        .hasMessageContainingAll("mine", "cannot be measured", "t^-0.398", "give it");
    assertThatThrownBy(() -> exponent(t -> exp(-1 / t))).hasMessageContaining("cannot be measured");
    assertThatThrownBy(() -> exponent(t -> Math.sqrt(-t))).hasMessageContaining("NaN near t = 0");
    assertThatThrownBy(() -> exponent(t -> 1 / t)).hasMessageContaining("not integrable");
  }

  private static double exponent(Kernel.OfTime function) {
    return FunctionKernel.measured("mine", function, "give it").exponent();
  }
}
