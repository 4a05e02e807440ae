package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.volterra.internal.Words;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What users wrote for a release still runs, and gives the results that the release gave. */
class ReleaseTest {
  private static final Path FIRST = Path.of("src/test/resources/release-1.0.0");
  private static final Path SECOND = Path.of("src/test/resources/release-1.1.0");

  /** The filters may get 1e-8 of a variance wrong, and so 1e-4 of a path, in either release. */
  private static final double FILTERS = 2e-4;

  /** How a result was computed, and the words for people, are free to change. */
  private static final String UNPROMISED =
      "/(version|accuracy|notes|warnings|reproduce|levels)\\b.*";

  private static final Map<String, String> STANDARD_ERRORS =
      Map.of(
          "mean_x",
          "se_mean_x",
          "var_x",
          "se_var_x",
          "mean_y",
          "se_mean_y",
          "q50_x",
          "se_q50_x",
          "error",
          "standard_error",
          "value",
          "standard_error",
          "price",
          "standard_error",
          "implied_vol",
          "se_implied_vol");

  @TempDir Path folder;

  static List<Arguments> commands() throws IOException {
    List<Arguments> commands = new ArrayList<>();
    for (Path release : List.of(FIRST, SECOND)) {
      Files.readAllLines(release.resolve("commands.txt")).stream()
          .filter(line -> !line.startsWith("#"))
          .forEach(line -> commands.add(Arguments.of(release, line)));
    }
    return commands;
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandLineGivesItsStoredResult(Path release, String line) throws IOException {
    String[] parts = line.split(" ", 2);
    assertGives(parts[1].replace("@", release.toString()), release, parts[0]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"moments.json", "converge.json", "expect.json", "law-bergomi.json"})
  void aResultOfTheFirstReleaseCanBeReproduced(String name) throws IOException {
    assertReproduced(FIRST, name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fourier.json", "law-average.json"})
  void aResultOfTheSecondReleaseCanBeReproduced(String name) throws IOException {
    assertReproduced(SECOND, name);
  }

  @Test
  @Tag("slow")
  void programsOfTheFirstReleaseGiveTheirResults() throws IOException, InterruptedException {
    assertTourGivesItsResults(FIRST);
    for (String example : List.of("WithGuice", "WithoutGuice")) {
      String order = Files.readString(output(example)).split("\\s", -1)[1];
      assertThat(Double.parseDouble(order)).as(example).isCloseTo(0.5, within(0.05));
    }
  }

  @Test
  @Tag("slow")
  void aProgramOfTheSecondReleaseGivesItsResults() throws IOException, InterruptedException {
    assertTourGivesItsResults(SECOND);
  }

  private void assertReproduced(Path release, String name) throws IOException {
    String line = fields(release.resolve("results").resolve(name)).get("/reproduce");
    assertGives(line.substring("volterra ".length()), release, name);
  }

  /** Compiles all of the release's programs. */
  private void assertTourGivesItsResults(Path release) throws IOException, InterruptedException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
    try (Stream<Path> sources = Files.list(release.resolve("programs"))) {
      sources.map(Path::toString).forEach(arguments::add);
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();

    assertSameNumbers(fields(output("Tour")), fields(release.resolve("results/tour.csv")));
  }

  private Path output(String program) throws IOException, InterruptedException {
    Path out = folder.resolve(program + ".csv");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                folder + File.pathSeparator + System.getProperty("java.class.path"),
                "com.example." + program)
            .redirectOutput(out.toFile())
            .start();
    String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(errors).isZero();
    return out;
  }

  private void assertGives(String line, Path release, String name) throws IOException {
    Path out = folder.resolve(name);
    assertThat(Outcome.of(line + " --out '" + out + "'").text()).isEmpty();
    Map<String, String> found = fields(out);
    Map<String, String> stored = fields(release.resolve("results").resolve(name));
    stored.keySet().removeIf(key -> key.matches(UNPROMISED));
    assertThat(found.keySet()).containsAll(stored.keySet());
    assertThat(rows(found)).isEqualTo(rows(stored));
    if (name.startsWith("law-")) {
      assertSameLaw(found, stored);
    } else {
      assertSameNumbers(found, stored);
    }
  }

  private static long rows(Map<String, String> fields) {
    return fields.keySet().stream()
        .filter(key -> key.startsWith("/rows/"))
        .map(key -> key.split("/", -1)[2])
        .distinct()
        .count();
  }

  private static void assertSameNumbers(Map<String, String> found, Map<String, String> stored) {
    assertThat(stored).isNotEmpty();
    stored.forEach(
        (key, text) -> {
          if (Words.isDecimal(text)) {
            double value = Double.parseDouble(text);
            assertThat(number(found, key))
                .as(key)
                .isCloseTo(value, within(FILTERS * (1 + Math.abs(value))));
          } else if (!text.isEmpty()) {
            assertThat(found).containsEntry(key, text);
          }
        });
  }

  private static void assertSameLaw(Map<String, String> found, Map<String, String> stored) {
    int compared = 0;
    for (String key : stored.keySet()) {
      String row = key.substring(0, key.lastIndexOf('/') + 1);
      String error = row + STANDARD_ERRORS.get(key.substring(row.length()));
      if (Words.isDecimal(stored.getOrDefault(error, ""))) {
        // The release's own standard error serves for both, so a larger one today excuses nothing.
        assertThat(number(found, key))
            .as(key)
            .isCloseTo(number(stored, key), within(4 * Math.sqrt(2) * number(stored, error)));
        compared++;
      }
    }
    assertThat(compared).isPositive();
  }

  private static double number(Map<String, String> fields, String key) {
    return Double.parseDouble(fields.get(key));
  }

  /** Each value of a result of any format, under a key such as /rows/0/mean_x. */
  private static Map<String, String> fields(Path file) throws IOException {
    Map<String, String> fields = new LinkedHashMap<>();
    byte[] bytes = Files.readAllBytes(file);
    if (file.toString().endsWith(".json")) {
      try (JsonParser json = new JsonFactory().createParser(bytes)) {
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
          if (token.isScalarValue()) {
            fields.put(
                json.getParsingContext().pathAsPointer().toString(),
                token == JsonToken.VALUE_NULL ? "" : json.getText());
          }
        }
      }
    } else if (file.toString().endsWith(".npy")) {
      ByteBuffer array = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      int start = 10 + array.getShort(8);
      fields.put("/header", new String(bytes, 0, start, StandardCharsets.ISO_8859_1));
      DoubleBuffer values = array.position(start).asDoubleBuffer();
      while (values.hasRemaining()) {
        fields.put("/rows/" + values.position(), Double.toString(values.get()));
      }
    } else {
      List<CSVRecord> rows = new Outcome(0, bytes, "").rows();
      for (int row = 0; row < rows.size(); row++) {
        String prefix = "/rows/" + row + "/";
        rows.get(row).toMap().forEach((name, text) -> fields.put(prefix + name, text));
      }
    }
    return fields;
  }
}
