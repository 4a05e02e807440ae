package dev.volterra.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DigitsTest {
  private static String written(double value) {
    byte[] buffer = new byte[3 + Digits.LONGEST];
    return new String(buffer, 3, Digits.write(value, buffer, 3) - 3, StandardCharsets.US_ASCII);
  }

  @Property(tries = 200, seed = "32")
  void everyNumberReadsBackExactly(
      @ForAll long seed, @ForAll @IntRange(min = -5, max = 9) int decade) {
    SplittableRandom random = new SplittableRandom(seed);
    double power = Math.pow(10, decade);
    double binary = Math.scalb(1.0, Math.getExponent(power) + random.nextInt(4));
    DoubleStream edges =
        DoubleStream.of(power, binary)
            .flatMap(edge -> DoubleStream.of(edge, Math.nextUp(edge), Math.nextDown(edge)));
    DoubleStream anywhere =
        random.longs(100).mapToDouble(Double::longBitsToDouble).filter(Double::isFinite);
    assertThat(
            Stream.of(edges, anywhere, random.doubles(5000, -power, power))
                .flatMapToDouble(values -> values)
                .filter(value -> Double.parseDouble(written(value)) != value)
                .toArray())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0",
        "1.0",
        "-0.1",
        "0.001",
        "0.04",
        "100.0",
        "9999999.5",
        "0.235",
        "1.0E-4",
        "1.0E7",
        "0.123456789012345"
      })
  void aShortNumberStaysShort(String text) {
    assertThat(written(Double.parseDouble(text))).isEqualTo(text);
  }
}
