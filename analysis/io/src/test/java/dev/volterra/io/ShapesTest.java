package dev.volterra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Series in the shapes that people save. A slash and a space end a line. */
class ShapesTest {
  @TempDir Path folder;

  private Series read(String text, @Nullable String column) throws IOException {
    DataFile file =
        DataFile.of(Files.writeString(folder.resolve("data"), text.replace("/ ", "\n")));
    return (column == null ? file : file.with("column", column)).series();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "t,v/ 0,1/ 1,2,,mean,2/ 2,3!",
        "t,v/ 0,1,checked/ 1,2/ 2,3!",
        "t,v,,,/ 0,1,,,/ 1,2,,,/ 2,3,,mean,2!",
        "t,v/ 0,1,,a,7/ 1,2,,b,8/ 2,3,,c,9/ ,,,d,5/ ,,,name,rank/ ,,,e,6!",
        "Date,A,Date,B/ 2021-01-01,7,2021-02-03,3/ 2021-01-02,9,2021-02-02,2/"
            + " 2021-01-03,8,2021-02-01,1!B",
        "Date,A,,When,B/ 2021-01-01,7,,2021-02-03,3/ 2021-01-02,9,,2021-02-02,2/ ,,,2021-02-01,1!B",
        "Date,A,Date.1,B/ 2021-01-01,1,2021-02-04,3/ 2021-01-02,2,2021-02-03,2/"
            + " 2021-01-03,3,2021-02-02,1/ ,,2021-02-01,0!A",
        "A,t,B,t/ 7,0,3,5/ 9,1,2,4/ 8,2,1,3!B",
        "Year,Month,A,Year,Month,B/ 2020,1,7,2021,1,3/ 2020,2,9,2020,12,2/ 2020,3,8,2020,11,1!B",
        "date,a,expiry,v/ 2021-01-01,7,2021-06-01,1/ 2021-01-02,7,2021-03-01,2/"
            + " 2021-01-03,7,2021-03-01,3!v",
        "Start,2020-01-01,,2020-02-01/ End,2022-01-01,,2022-02-01/ / Fields,Date,P,Date,Q/"
            + " ,2021-01-01,1,2021-01-01,7/ ,2021-01-02,2,2021-01-02,7/"
            + " ,2021-01-03,3,2021-01-03,7!3",
        "latitude,longitude,height/ 52.5,13.4,38/ / time,v/ 2021-01-01,1/ 2021-01-02,2/"
            + " 2021-01-03,3!",
        "index,date,v/ 0,2021-01-01,1/ 1,2021-01-02,2/ 2,2021-01-03,3!",
        "t,v/ 0,1/ t,v/ 1,2/ 2,3!"
      })
  void whatStandsAroundASeriesIsNoPartOfIt(String file, @Nullable String column)
      throws IOException {
    Series series = read(file, column);
    assertThat(series.values()).containsExactly(1, 2, 3);
    assertThat(series.remarks().warnings()).isEmpty();
  }

  @Test
  void aLongBlockOfMetadataIsNoTable() throws IOException {
    String rows =
        IntStream.range(0, 40)
            .mapToObj(day -> LocalDate.ofEpochDay(day) + "," + day)
            .collect(Collectors.joining("/ "));
    assertThat(read("height,7/ ".repeat(25) + "date,v/ " + rows, null).values()).hasSize(40);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\u2026", "***", "**********", "....", "---", "n.d."})
  void signsAloneAreAMissingValue(String sign) throws IOException {
    assertThat(
            read(
                    "date,v/ 2021-01-01,%1$s/ 2021-01-02,1/ 2021-01-03,%1$s/ 2021-01-04,2"
                        .formatted(sign),
                    null)
                .values())
        .containsExactly(1, 2);
  }

  /** A walk about the level, rounded to whole numbers, with the codes in turn at every 17th row. */
  private static String walk(long seed, double level, double... codes) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("v");
    double value = level;
    for (int row = 1; row <= 200; row++) {
      value += 0.1 * (level - value) + random.nextGaussian();
      text.append("/ ")
          .append(
              codes.length > 0 && row % 17 == 0
                  ? codes[row / 17 % codes.length]
                  : Math.rint(value));
    }
    return text.toString();
  }

  @Test
  void anyFarValueThatRepeatsIsNamed() throws IOException {
    assertThat(read(walk(1, 20, -200), null).remarks().warnings())
        .singleElement()
        .asString()
        .contains("line 18", "11 times", "--missing-code -200");
    assertThat(read(walk(1, 100, 0), null).remarks().warnings())
        .singleElement()
        .asString()
        .endsWith("--missing-code 0");
    assertThat(read(walk(1, 0, -77, -88, 500), null).remarks().warnings()).hasSize(3);
  }

  @Test
  @Tag("slow")
  void extremesThatRepeatByNatureDrawNoWarning() throws IOException {
    for (int seed = 0; seed < 100; seed++) {
      assertThat(read(walk(seed, seed % 8), null).remarks().warnings()).isEmpty();
    }
    for (String values :
        List.of(
            "0/ 0/ 7.5/ 0/ 1/ 0.2/ 0/ 30/ ".repeat(9),
            "0/ 1/ 1/ ".repeat(20),
            "2/ 2.25/ 2.5/ 2.25/ 2/ 1.75/ ".repeat(3) + "0.25/ ".repeat(9))) {
      assertThat(read(values, null).remarks().warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "1871.09/ 1871.1/ 1871.11/ 1871.12/ 1872.01!1872-01-01",
        "1871.3/ 1871.4/ 1872.1/ 1872.2!1872-04-01"
      })
  void aPointMayJoinAYearAndItsPeriod(String dates, LocalDate last) throws IOException {
    Series series = read("Date,v/ " + dates.replace("/ ", ",1/ ") + ",2", null);
    assertThat(series.dates()).endsWith(last.atStartOfDay(ZoneOffset.UTC).toInstant());
    assertThat(read("Date,v/ 1871.75,1/ 1872,2/ 1872.25,3", null).step()).isEqualTo(0.25);
  }

  @Test
  void aColumnIsAnHourOnlyIfTheDatesLackIt() {
    assertThatThrownBy(
            () ->
                read(
                    "when,hr/ 2021-01-01 12:00:00,70/ 2021-01-01 12:00:01,71/ 2021-01-01"
                        + " 12:00:01,72",
                    null))
        .hasMessageContainingAll("line 4", "repeats", "--time none");
  }

  private List<String> warningsOf(IntStream hours) throws IOException {
    Instant monday = Instant.parse("2021-01-04T00:00:00Z");
    return read(
            hours
                .mapToObj(hour -> monday.plusSeconds(3600L * hour) + "," + Math.sin(hour))
                .collect(Collectors.joining("/ ")),
            null)
        .remarks()
        .warnings();
  }

  @Test
  void aChangeOfPaceOrALongGapDrawsAWarning() throws IOException {
    assertThat(warningsOf(IntStream.range(0, 80).map(k -> 24 * (k < 40 ? 30 * k : 1160 + k))))
        .singleElement()
        .asString()
        .contains("steps run from 1 to 30 days");
    assertThat(warningsOf(IntStream.range(0, 400).map(k -> 24 * (k < 200 ? k : k + 365))))
        .hasSize(1);
    Random random = new Random(1);
    assertThat(
            warningsOf(IntStream.iterate(0, hour -> hour + 24 * random.nextInt(1, 90)).limit(120)))
        .hasSize(1);
  }

  @Test
  void nightsWeekendsAndHolidaysDrawNone() throws IOException {
    IntPredicate open = hour -> hour / 24 % 7 < 5 && hour / 24 % 100 > 8;
    assertThat(warningsOf(IntStream.range(0, 20_000).filter(open).filter(hour -> hour % 24 == 0)))
        .isEmpty();
    assertThat(
            warningsOf(
                IntStream.range(0, 20_000)
                    .filter(open)
                    .filter(hour -> hour % 24 >= 9 && hour % 24 < 16)))
        .isEmpty();
  }
}
