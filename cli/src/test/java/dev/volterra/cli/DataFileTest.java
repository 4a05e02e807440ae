package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFileTest {
  private static final double[] VALUES = {1.5, -0.25, 1234.5};

  /** With the constant kernel the transform shows the series as it was read. */
  private static Outcome read(byte[] file, String flags) {
    return Outcome.of(file, Outcome.words("transform - --kernel constant --format csv " + flags));
  }

  private static Outcome read(String file, @Nullable String flags) {
    String text = file.replace("/ ", "\n").replace("\\t", "\t").replace("\\r", "\r");
    return read(text.getBytes(StandardCharsets.UTF_8), flags == null ? "" : flags);
  }

  /** A slash and a space end a line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "1.5/ -0.25/ 1234.5!",
        "level/ 1,5/ -0,25/ 1234,5!",
        "1,5/ -0,25/ 1234,5!--decimal comma",
        "t;v/ 0,5;1,5/ 1;-0,25/ 1,5;1.234,5!",
        "sep=;/ t;v/ 0;1.5/ 1;-0.25/ 2;1234.5!",
        "Daily levels, by station/ / date\\tv/ 2024-01-05\\t1.5/ / 2024-01-08\\t−0.25/ \\t/"
            + " 2024-01-09\\t1 234.5!",
        "date,a,v/ 09/01/2024,7,\"1,234.50\"/ 08/01/2024,7,-.25/ 05/01/2024,7,+15E-1!--column V",
        "12/30/2023,1.5\\r12/31/2023,-0.25\\r1/2/2024,1234.5!",
        "when,v/ \"Jan 5, 2024\",1.5/ 8-Jan-24,-0.25/ 2024-01-08T09:30:00Z,1234.5!",
        "date,v/ 20240105,1.5/ 20240108,-0.25/ 20240109,1234.5!",
        "# a comment/   0   1.5/   1  -0.25/   2   1234.5!--column 2 --time 1",
        ",v/ 0,1.5/ 1,-0.25/ 2,1234.5!--column v",
        "time,v/ s,m/ 0,1.5/ 1,-0.25/ 5,1234.5!--dt 1"
      })
  void takesFilesAsPeopleSaveThem(String file, @Nullable String flags) {
    assertThat(read(file, flags).column("x")).containsExactly(VALUES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void dataAndModelsSurviveEveryEncoding(String name) {
    Charset charset = Charset.forName(name);
    for (String mark :
        name.startsWith("windows")
            ? List.of("")
            : name.contains("32") ? List.of("\ufeff") : List.of("", "\ufeff")) {
      assertThat(
              read(
                      (mark + "débit\r\n1.5\r\n-0.25\r\n1234.5\r\n").getBytes(charset),
                      "--column débit")
                  .column("x"))
          .containsExactly(VALUES);
      byte[] model =
          (mark + "kernel = 'constant' # é\r\ninitial = 3\rdiffusion = 0\n").getBytes(charset);
      assertThat(Outcome.of(model, Outcome.words("simulate - --endpoint --format csv")).column("x"))
          .containsExactly(3);
    }
  }

  @Test
  void transformWritesOnePathAsAnArray(@TempDir Path folder) throws IOException {
    Path array = folder.resolve("memory.npy");
    byte[] file = "t,v\n2,5\n3,7\n".getBytes(StandardCharsets.UTF_8);
    Outcome.of(file, Outcome.words("transform - --kernel constant --out " + array)).text();
    byte[] bytes = Files.readAllBytes(array);
    assertThat(new String(bytes, StandardCharsets.ISO_8859_1)).contains("'shape': (1, 2, 3)");
    double[] values = new double[6];
    ByteBuffer.wrap(bytes, 128, 48).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    assertThat(values).containsExactly(2, 5, 5, 3, 7, 7);
  }

  @Test
  void numericTimesGiveTheGrid() {
    assertThat(read("year,v/ 2003,3/ 2002,2/ 2001,1", "").column("t"))
        .containsExactly(2001, 2002, 2003);
    assertThat(read("date,v/ 2024-01-05,1/ 2024-01-08,2", "--dt 1/250").column("t"))
        .containsExactly(0, 0.004);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "t,v/ 0,1/ / 1,/ 2,3/ 3,4!line 4, 'v': the value is missing; without its row the times are"
            + " uneven, so give --missing drop",
        "date,v/ 2024-01-05,1/ ,2/ 2024-01-09,3!line 3, 'date': the time is missing",
        "date,sex,v/ 2024-01-05,m,1/ 2024-01-05,f,2/ 2024-01-06,m,3!as with --where sex=m",
        "path,t,x/ 0,0,1/ 0,1,2/ 1,0,3/ 1,1,4!as with --where path=0",
        "ticker,v/ A,1/ B,2/ A,3/ B,4!it holds several series, as 'ticker' has 'A', 'B'",
        "t,v/ 0,1/ 1,2x/ 2,3/ 3,4/ 4,5!line 3, 'v': '2x' is not a number",
        "t,v/ 0,1/ 1,2/ 3,3!line 4, 't': the times are uneven",
        "date,v/ 2024-01-05,1/ 2024-01-05,2/ 2024-01-06,3!line 3, 'date': the time '2024-01-05'"
            + " repeats",
        "date,v/ 2024-01-05,1/ 2024-01-09,2/ 2024-01-06,3!line 4, 'date': the time '2024-01-06' is"
            + " out of order",
        "date,v/ 01/03/2024,1/ 02/02/2024,2/ 03/01/2024,3!day or month comes first",
        "t\\tv/ 0\\t1,234/ 1\\t2,345!line 2: '1,234' may have a decimal mark or a thousands"
            + " separator",
        "t;v/ 0;1,5/ 1;2.5/ 2;3,5!line 3, 'v': '2.5' is not a number with the decimal mark ','",
        "t,v/ 0,1/ 1,2,5/ 2,3/ 3,4/ 4,5!line 3, 'v': the row has 3 cells",
        "a,b/ 1,2/ 3,4!several columns hold numbers ('a', 'b')",
        "v/ 1/ \"2/ 3!a quotation mark is never closed",
        "only words!no numbers"
      })
  void namesTheLineAndTheCause(String file, String message) {
    read(file, "").assertFails(2, "standard input", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "stamp,v/ 1614556900,3/ 1614556860,2/ 1614556800,1!",
        "k,v/ 1614556800000009,3/ 1614556800000002,2/ 1614556800000001,1!",
        "timestamp,v/ 1614556900000,3/ 1614556860000,2/ 1614556800000,1!",
        ",v/ 202102,3/ 202101,2/ 202012,1!",
        "20210302,3/ 20210301,2/ 20210226,1!",
        "Time,Date,v/ 09:00,02.03.2021,3/ 17:00,01.03.2021,2/ 09:00,01.03.2021,1!",
        "<DATE>,<TIME>,v/ 20210302,93000,3/ 20210301,160000,2/ 20210301,93000,1!",
        "date,hour,v/ 2021-03-01,2,3/ 2021-03-01,1,2/ 2021-03-01,0,1!",
        "Year,Month,v/ 2021,Jan,3/ 2020,Dec,2/ 2020,Nov,1!",
        "year,quarter,v/ 2021,1,3/ 2020,4,2/ 2020,3,1!",
        "day,month,year,v/ 1,1,2021,3/ 31,12,2020,2/ 30,12,2020,1!",
        "2021 1 3/ 2020 12 2/ 2020 11 1!",
        "issued,day,v/ 2021-04-01,2021-03-03,3/ 2021-04-01,2021-03-02,2/ 2021-04-01,2021-03-01,1!",
        "Time (s),v/ 0.7,3/ 0.2,2/ 0.1,1!",
        "k,v/ 2003,3/ 2002,2/ 2001,1!",
        "date,v/ 2024-01-05,1/ 2024-01-05,2/ 2024-01-04,3!--time none"
      })
  void findsTheTimeByItsValuesAndOverSeveralColumns(String file, @Nullable String flags) {
    Outcome outcome = read(file, flags);
    assertThat(outcome.column("x")).containsExactly(1, 2, 3);
    assertThat(outcome.error()).doesNotContain("warning");
  }

  @Test
  void numbersThatOnlyResembleTimesAreValues() {
    assertThat(read("year,people/ 2003,1300000000/ 2002,1290000000", "").column("t"))
        .containsExactly(2002, 2003);
    assertThat(read("1300000000/ 1290000000", "").column("x")).containsExactly(1.3e9, 1.29e9);
    assertThat(read("volume,v/ 1400000000,1/ 1200000000,2/ 1300000000,3", "--column v").column("x"))
        .containsExactly(1, 2, 3);
    assertThat(read("time,v/ 1614556800,1/ 1614556860,2", "").column("t"))
        .containsExactly(1614556800, 1614556860);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "k,v/ 3,1/ 2,5/ 1,2/ 0,4!'k' falls on line 3; if it is the time, give --time 1",
        "k,v/ 0,1/ 1,5/ 2,2/ 3,4/ 0,1/ 1,5/ 2,2/ 3,4!'k' falls on line 6",
        "mois,v/ mai 2021,1/ avril 2021,2/ février 2021,3!'mai 2021' is not understood as a date",
        "farm,v/ a,1/ a,2/ a,1/ a,2/ a,1/ b,2/ b,1/ b,2/ b,1/ b,2!the rows may be several series",
        "v/ 3/ 4/ 9999/ 5!line 4, 'v': 9999 is far from the other values"
      })
  void warnsWhereTheOrderOrAValueIsInDoubt(String file, String warning) {
    Outcome outcome = read(file, "--column v");
    assertThat(outcome.status()).isZero();
    assertThat(outcome.error()).contains("warning: ", warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v/ 97/ 98.5/ 99.99/ 98",
        "weekday,v/ Mon,1/ Tue,2/ Mon,1/ Tue,2/ Mon,1/ Tue,2/ Mon,1/ Tue,2/ Mon,1/ Tue,2",
        "id,v/ 7,1/ 8,5/ 9,2/ 10,4",
        "open,v/ 5,1/ 3,5/ 4,2/ 1,4"
      })
  void ordinaryFilesDrawNoWarning(String file) {
    Outcome outcome = read(file, "--column v");
    assertThat(outcome.status()).isZero();
    assertThat(outcome.error()).doesNotContain("warning");
  }

  @ParameterizedTest
  @ValueSource(strings = {".", "\"\"", "null", "NA", "N/A", "NaN", "#N/A", "#DIV/0!"})
  void dropsAndCountsMissingValues(String sign) {
    String file = "v/ 1/ " + sign + "/ 2/ 3";
    assertThat(read(file, "").column("x")).containsExactly(1, 2, 3);
    assertThat(read(file, "").error()).contains("dropped 1 missing value of 'v', first on line 3");
    read(file, "--missing refuse").assertFails(2, "line 3, 'v': the value is missing");
  }

  @Test
  void missingValuesKeepTheStepOfNumericTimes() {
    String file = "t,v/ 12,NA/ 10,8/ 8,7/ 6,NA/ 4,NA/ 2,1/ 0,NA";
    assertThat(read(file, "--missing drop").column("t")).containsExactly(2, 4, 6);
    assertThat(read(file, "--missing interpolate").column("t")).containsExactly(2, 4, 6, 8, 10);
    assertThat(read(file, "--missing interpolate").column("x"))
        .containsExactly(new double[] {1, 3, 5, 7, 8}, within(1e-14));
    assertThat(read("t,v/ 0,NA/ 1,2/ 2,3/ 3,", "").column("t")).containsExactly(1, 2);
    assertThat(read("t,v/ 0,1/ 1,/ 2,3/ 3,/ 4,5", "").column("t")).containsExactly(0, 2, 4);
  }

  @Test
  void hurstRefusesAZeroUnderLogAndWarnsOfNoise() {
    Outcome.of("1\n0\n2\n".getBytes(StandardCharsets.UTF_8), List.of("hurst", "-", "--log"))
        .assertFails(2, "line 2", "--log needs positive values");
    String noise =
        new Random(1).doubles(3000).mapToObj(Double::toString).collect(Collectors.joining("\n"));
    Outcome outcome =
        Outcome.of(noise.getBytes(StandardCharsets.UTF_8), Outcome.words("hurst - --format csv"));
    assertThat(outcome.text()).startsWith("hurst,standard_error,points,").contains(",3000,");
    assertThat(outcome.error()).contains("warning: the series looks like stationary noise");
  }
}
