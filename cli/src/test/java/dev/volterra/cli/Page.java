package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A report as text, and the outcome of the command that wrote it. */
record Page(Outcome outcome, String html) {
  static Page of(String command, Path folder) throws IOException {
    Path report = folder.resolve("report.html");
    Outcome outcome = Outcome.of(command + " --format csv --report " + report);
    outcome.text();
    return new Page(outcome, Files.readString(report));
  }

  /** The text that stands before the charts. */
  String top() {
    return html.substring(html.indexOf("<h1>"), html.indexOf("<div id=\"charts\">"))
        .replaceAll("(<[^>]*>|\\s)+", " ");
  }

  /** The data of all charts. */
  String charts() {
    return html.lines().filter(line -> line.contains("id=\"data\"")).findFirst().orElseThrow();
  }

  /** The points of the first trace of this name and style, from the chart of this title on. */
  List<double[]> points(String title, String name, String style) {
    Matcher trace =
        Pattern.compile(
                Pattern.quote("\"title\":\"" + title)
                    + ".*?\"name\":\""
                    + Pattern.quote(name)
                    + "[^\"]*\",\"style\":\""
                    + style
                    + "\"[^\\[]*([^}]*)")
            .matcher(charts());
    assertThat(trace.find()).as("%s of %s in %s", name, title, charts()).isTrue();
    return Pattern.compile("\\[([^\\[\\]]+)]")
        .matcher(trace.group(1))
        .results()
        .map(
            point ->
                Arrays.stream(point.group(1).split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .toList();
  }
}
