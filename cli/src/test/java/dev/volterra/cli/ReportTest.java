package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

/** Opens reports in a headless browser, and saves their charts as a reader would. */
class ReportTest {
  private static final String HOSTILE = "</script><img src=x onerror=document.body.remove()>&amp;";

  /** Opens each fold, presses each save button, and leaves what it would download in the page. */
  private static final String SAVE_ALL =
      """
      <script>
      HTMLAnchorElement.prototype.click = function () { document.body.append("SAVED " + this.href + " "); };
      for (const fold of document.querySelectorAll("details")) {
        fold.open = true;
        fold.dispatchEvent(new Event("toggle"));
      }
      document.querySelectorAll("button").forEach((button) => button.click());
      </script>
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simulate MODEL --steps 100000 --paths 2|2|Their memory",
        "simulate MODEL --endpoint --paths 50|1|The first 50 endpoints",
        "moments MODEL --paths 500|2|5 to 95%",
        "converge MODEL --steps 4..32 --scheme smart,naive --sweep H=0.1,0.4|2|slope 0.4",
        "holder MODEL --paths 100 --exponent 0.1,0.4|1|smart, exponent 0.4",
        "expect MODEL --of x --rmse 0.05|2|variance",
        "price ../docs/examples/quadratic.toml --paths 500|1|T = 0.25",
        "calibrate ../docs/examples/calibrate-heston.toml --quotes"
            + " ../docs/examples/synthetic-quotes.csv|9|model less mid",
        "kernels check gamma:hurst=0.1,rho=1|2|The kernel"
      })
  @Tag("slow")
  void drawsItsChartsOffline(String command, int charts, String label) throws Exception {
    Path report = folder.resolve("report.html");
    Outcome.of(command.replace("MODEL", Outcome.ROUGH) + " --report " + report).text();
    assertThat(Files.size(report)).as("long paths are thinned").isLessThan(1_500_000);
    assertThat(Files.readString(report)).contains("<table>", "To reproduce", "default-src 'none'");
    assertThat(savedCharts(report))
        .hasSize(charts)
        .allMatch(svg -> svg.getElementsByTagName("path").getLength() > 8)
        .anyMatch(svg -> svg.getDocumentElement().getTextContent().contains(label));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hurst --lags 5", "transform --kernel constant"})
  @Tag("slow")
  void namesFromUsersFilesStayText(String command) throws Exception {
    String rows =
        IntStream.range(0, 200)
            .mapToObj(i -> i + "," + Math.sin(i * i))
            .collect(Collectors.joining("\n"));
    Path data = Files.writeString(folder.resolve("it's <b>.csv"), "t," + HOSTILE + "\n" + rows);
    Path report = folder.resolve("report.html");
    List<String> words = new ArrayList<>(Outcome.words(command));
    words.addAll(List.of(data.toString(), "--column", HOSTILE, "--report", report.toString()));
    Outcome.of(new byte[0], words).text();
    assertThat(Files.readString(report))
        .doesNotContain("<img src=x", "<b>.csv")
        .contains("it&#39;\\&#39;&#39;s &lt;b&gt;.csv");
    assertThat(savedCharts(report))
        .anyMatch(svg -> svg.getDocumentElement().getTextContent().contains(HOSTILE));
  }

  private List<Document> savedCharts(Path report) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                browser(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    Files.writeString(report, SAVE_ALL, StandardOpenOption.APPEND);
    command.add(report.toUri().toString());
    Path page = folder.resolve("page.html");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(page.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    List<Document> charts = new ArrayList<>();
    Matcher saved =
        Pattern.compile("SAVED data:image/svg\\+xml;charset=utf-8,(\\S+)")
            .matcher(Files.readString(page));
    while (saved.find()) {
      byte[] svg =
          URLDecoder.decode(saved.group(1), StandardCharsets.UTF_8)
              .getBytes(StandardCharsets.UTF_8);
      assertThat(new String(svg, StandardCharsets.UTF_8)).doesNotContain("NaN");
      charts.add(
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new ByteArrayInputStream(svg)));
    }
    return charts;
  }

  private static String browser() {
    Optional<String> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                place ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(place, name)))
            .filter(Files::isExecutable)
            .map(Path::toString)
            .findFirst();
    if (found.isEmpty() && System.getenv("REQUIRE_BROWSER") == null) {
      System.out.println("Skipping the report's browser test: there is no chromium on the PATH.");
      assumeTrue(false, "there is no chromium on the PATH");
    }
    return found.orElseThrow();
  }
}
