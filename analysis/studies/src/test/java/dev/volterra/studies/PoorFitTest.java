package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoorFitTest {
  private final Random random = new Random(1);

  private double[] averages(double hurst, int count, int block) {
    double[] fine = FractionalMotion.sample(hurst, count * block, random);
    return IntStream.range(0, count)
        .mapToDouble(row -> Arrays.stream(fine, row * block, (row + 1) * block).sum() / block)
        .toArray();
  }

  private double[] roughPlus(int points, IntToDoubleFunction season) {
    double[] series = FractionalMotion.sample(0.1, points, random);
    Arrays.setAll(series, row -> series[row] + season.applyAsDouble(row));
    return series;
  }

  @ParameterizedTest
  @CsvSource({"0.1, 1000", "0.5, 500"})
  @Tag("slow")
  void averagesAreMostlyNoticed(double hurst, int count) {
    List<Boolean> warned =
        Stream.generate(
                () ->
                    Roughness.whittle(averages(hurst, count, 16))
                        .remarks()
                        .has(Remark.Kind.AVERAGED_VALUES))
            .limit(60)
            .toList();

    assertThat(Collections.frequency(warned, true)).isGreaterThan(36);
  }

  @Test
  void averagesGiveTheRoughnessAndScaleOfWhatWasAveraged() {
    Roughness.SpectralFit fit = Roughness.whittleOfAverages(averages(0.3, 2000, 32), false);
    // The fine motion has increments of variance 1 over a 32nd of a row.
    double scale = Math.sqrt(Gamma.value(1.6) * Math.sin(0.3 * Math.PI));

    assertThat(fit.hurst().value()).isCloseTo(0.3, within(3 * fit.hurst().standardError()));
    assertThat(fit.scale(32).value()).isCloseTo(scale, within(3 * fit.scale(32).standardError()));
    assertThat(fit.remarks().warnings()).isEmpty();
  }

  @Test
  void aPeriodIsNamedAndLeftOut() {
    for (IntToDoubleFunction season :
        List.<IntToDoubleFunction>of(
            row -> 2 * Math.sin(2 * Math.PI * row / 24), row -> row % 24 / 4.0)) {
      double[] series = roughPlus(3000, season);
      Roughness.SpectralFit fit = Roughness.whittle(series);

      assertThat(fit.hurst().value()).isCloseTo(0.1, within(3 * fit.hurst().standardError()));
      assertThat(fit.remarks().notes()).singleElement().asString().contains("a period of 24 rows");
      assertThat(fit.remarks().warnings()).isEmpty();
      assertThat(Roughness.upToLag(20).estimate(series).remarks().warnings())
          .singleElement()
          .asString()
          .contains("a period of about");
    }
  }

  @Test
  void filledWeekendsAreNoticedAndRoundingIsNot() {
    double[] series = FractionalMotion.sample(0.1, 2000, random);
    double[] filled =
        IntStream.range(0, 2000)
            .mapToDouble(day -> series[day - Math.max(0, day % 7 - 4)])
            .toArray();
    double[] rounded = Arrays.stream(series).map(value -> Math.rint(4 * value)).toArray();

    assertThat(Roughness.whittle(filled).remarks().warnings())
        .singleElement()
        .asString()
        .startsWith("29% of the values repeat");
    assertThat(Roughness.upToLag(20).estimate(filled).remarks().has(Remark.Kind.POOR_FIT)).isTrue();
    assertThat(Roughness.whittle(rounded).remarks().warnings()).isEmpty();
  }

  @Test
  void anEchoIsAPoorFit() {
    double[] walk = FractionalMotion.sample(0.5, 2004, random);
    double[] echoed =
        IntStream.range(0, 2000).mapToDouble(row -> walk[row + 4] + 0.15 * walk[row]).toArray();

    assertThat(Roughness.whittle(echoed).remarks().warnings())
        .singleElement()
        .asString()
        .contains("at lag 4");
  }

  @Test
  @Tag("slow")
  void aShortRoughPathSeldomDrawsAWarningAndShortNoiseDoes() {
    assertThat(
            Stream.generate(() -> Roughness.whittle(FractionalMotion.sample(0.1, 250, random)))
                .limit(200)
                .filter(fit -> !fit.remarks().warnings().isEmpty())
                .count())
        .isLessThan(16);
    assertThat(Stream.generate(() -> Roughness.whittle(random.doubles(250).toArray())).limit(50))
        .allMatch(fit -> fit.remarks().warnings().toString().contains("stationary noise"));
  }
}
