package dev.volterra.io.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.Curve;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurvesTest {
  private static final String PARAMETERS = "[param]\nv0 = 'xi(0)'\nlevel = 3\n";
  private static final String MODEL =
      PARAMETERS
          + """
          [curve.xi]
          times = ["1/4", 1]
          values = ["max(level, 1)", 5.5]
          interpolation = "step"
          [curve.r]
          times = [0, 2]
          values = [0, "v0"]
          """;

  @TempDir Path folder;

  @Test
  void curvesAndParametersMayUseEachOther() {
    Settings settings = settings(MODEL);
    assertThat(settings.toFormula("xi(t) + r(t)").value(0.5, 0, 0)).isEqualTo(5.5 + 0.75);
    assertThat(settings.withParameter("level", 8).toNumber("r(1)")).isEqualTo(4);
    assertThat(settings.mentions("level")).isTrue();
    assertThat(settings(MODEL, "xi=linear(0:7)").toNumber("v0")).isEqualTo(7);
  }

  @Test
  void theRecordedTextGivesTheSameCurvesWithoutTheirFiles() throws IOException {
    Path file = Files.writeString(folder.resolve("q.csv"), "0.1,0.30000000000000004\n7,1e-30\n");
    Settings settings = settings(MODEL, "q=step:" + file);
    Map<String, Curve> curves = settings.scope().curves();
    Files.delete(file);

    assertThat(curves.get("q").isStep()).isTrue();
    assertThat(settings(PARAMETERS, settings.used().get(Flag.CURVE)).scope().curves())
        .hasSize(3)
        .isEqualTo(curves);
  }

  @Test
  void aTypedCurveThatNothingCallsIsNoted() {
    assertThat(settings(MODEL, "xi=step(1:2)", "ix=step(1:2)").notes())
        .containsExactly("the curve 'ix' is not called by any formula");
  }

  @Test
  void aLongFileIsRecordedByItsName() throws IOException {
    String rows =
        IntStream.rangeClosed(0, 1000).mapToObj(i -> i + ".5,2\n").collect(Collectors.joining());
    Path file = Files.writeString(folder.resolve("long.csv"), rows);
    Settings settings = settings("", "q=" + file);
    assertThat(settings.toNumber("q(3)")).isEqualTo(2);
    assertThat(settings.used()).containsEntry(Flag.CURVE, "q=linear:" + file);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.25,0.04\n1,0.05\n5,0.03",
        "Forward variance\r\nT;xi\r\n0,25;0,04\r\n1;0,05\r\n5;0,03\r\n",
        "label,t,xi\n3M,0.25,0.04\n1Y,1,0.05\n5Y,5,0.03\n",
        "xi\tMaturity (years)\n0.04\t0.25\n0.05\t1\n0.03\t5\n"
      })
  void readsUnevenTimesAsPeopleSaveThem(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("xi.csv"), text, StandardCharsets.UTF_16);
    assertThat(settings("", "xi=" + file).scope().curves().values())
        .containsExactly(
            Curve.linear("xi", new double[] {0.25, 1, 5}, new double[] {0.04, 0.05, 0.03}));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "tenor,bid,ask/3M,0.1,0.2/1Y,0.2,0.3|two columns",
        "t,a,b/1,2,3/2,3,4|two columns",
        "t,xi/1,0.1/3,0.2/2,0.3|xi.csv: the times must rise, but 2 follows 3",
        "t,xi/1,0.1/2,NA/3,0.3|line 3, 'xi': the value is missing",
        "date,xi/2024-01-05,0.1/2024-02-05,0.2|not dates"
      })
  void refusesABadFile(String rows, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("xi.csv"), rows.replace('/', '\n'));
    assertRefused("", message, "xi=" + file);
  }

  @Test
  void refusesABadFlag() {
    assertRefused("", "expected name=FILE", "xi.csv");
    assertRefused("", "expected time:value", "xi=step(1,2)");
    assertRefused("", "--curve 'xi': the time 1 is repeated", "xi=step(1:2,1:3)");
    assertRefused("", "not from standard input", "xi=-");
    assertRefused("", "the curve is defined by itself", "xi=step(1:xi(2))");
  }

  @Test
  void refusesABadTable() {
    String table = "[curve.xi]\ntimes = [1, 2]\n";
    assertRefused("curve = 'xi=xi.csv'", "cannot name another file");
    assertRefused("[curve]\nxi = 'xi.csv'", "cannot name another file");
    assertRefused("[curve.xi]\nfile = 'xi.csv'", "cannot name another file");
    assertRefused(table + "values = [1]", "line 1, 'xi': a curve needs one value for each time");
    assertRefused(table + "values = [1, nan]", "must be a finite number");
    assertRefused(table + "values = [1, 't']", "must be a constant");
    assertRefused(table + "values = [1, 2]\ninterpolation = 'cubic'", "Known: linear, step");
    assertRefused(table + "values = [1, 2]\nsteps = 4", "line 4: unknown key of a curve 'steps'");
  }

  private static void assertRefused(String model, String message, String... flags) {
    assertThatThrownBy(() -> settings(model, flags).scope())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private static Settings settings(String model, String... curves) {
    return Settings.of(
        "simulate",
        List.of(Flag.values()),
        Map.of(),
        Optional.of(new ModelText("model", model.getBytes(StandardCharsets.UTF_8), note -> {})),
        new Arguments(
            Optional.empty(), curves.length == 0 ? Map.of() : Map.of(Flag.CURVE, List.of(curves))));
  }
}
