package dev.volterra.cli.internal.output;

import com.google.common.html.HtmlEscapers;
import dev.volterra.io.internal.input.Flag;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One HTML file with everything in it. All text from users passes through {@link #escape}. */
record Report(
    Provenance provenance, List<String> findings, List<Chart> charts, Display rows, long rowCount) {
  private static final int MOST_FINDINGS = 3;
  private static final String LIBRARY =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  String html() throws IOException {
    String command = "volterra " + provenance.command();
    String title = findings.isEmpty() ? command : headline();
    StringBuilder page =
        new StringBuilder(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    page.append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
        .append(
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src"
                + " 'unsafe-inline'; style-src 'unsafe-inline'\">\n")
        .append(element("title", title))
        .append("<style>\n")
        .append(resource("report.css"))
        .append("</style>\n</head>\n<body>\n")
        .append(element("header", command))
        .append(element("h1", title));
    provenance
        .warnings()
        .forEach(
            warning ->
                page.append("<p class=\"warning\">Warning: ")
                    .append(escape(warning))
                    .append("</p>\n"));
    provenance
        .notes()
        .forEach(
            note -> page.append("<p class=\"note\">Note: ").append(escape(note)).append("</p>\n"));
    page.append("<div id=\"charts\"></div>\n").append(element("h2", "Result"));
    if (rowCount > rows.rows().size()) {
      page.append(
          element(
              "p",
              "The first "
                  + rows.rows().size()
                  + " of "
                  + rowCount
                  + " rows; --out writes them all."));
    }
    page.append(table(rows));
    for (Provenance.Appendix appendix :
        provenance.appendices().stream().filter(Provenance.Appendix::isForPeople).toList()) {
      Display display = new Display(appendix.columns(), appendix.swept());
      appendix
          .parts()
          .forEach(part -> IntStream.range(0, part.count()).forEach(row -> display.add(part, row)));
      page.append(element("h2", "The " + appendix.name())).append(table(display));
    }
    page.append("<div class=\"facts\">\n")
        .append(facts("Model", provenance.model()))
        .append(facts("Components", provenance.system().getOrDefault(Flag.COMPONENT, Map.of())))
        .append(
            facts("Correlations", provenance.system().getOrDefault(Flag.CORRELATIONS, Map.of())))
        .append(facts("Parameters", provenance.parameters()))
        .append(facts("Settings", provenance.settings()))
        .append("</div>\n")
        .append(element("h2", "To reproduce"))
        .append(element("pre", provenance.commandLine()))
        .append(
            element("footer", "Volterra " + Provenance.version() + ". Charts by Apache ECharts."))
        // With no < in it, the data cannot close its element.
        .append("<script type=\"application/json\" id=\"data\">")
        .append(Chart.toJson(charts).replace("<", "\\u003c"))
        .append("</script>\n");
    if (!charts.isEmpty()) {
      page.append("<script>\n")
          .append(resource(LIBRARY))
          .append("\n</script>\n<script>\n")
          .append(resource("report.js"))
          .append("</script>\n");
    }
    return page.append("</body>\n</html>\n").toString();
  }

  private String headline() {
    int shown = Math.min(findings.size(), MOST_FINDINGS);
    return String.join("; ", findings.subList(0, shown))
        + (shown < findings.size() ? "; and " + (findings.size() - shown) + " more below" : "");
  }

  private static String table(Display display) {
    StringBuilder table =
        new StringBuilder("<div class=\"table\"><table>\n")
            .append(row(display, "th", display.header()));
    display.rows().forEach(cells -> table.append(row(display, "td", cells)));
    return table.append("</table></div>\n").toString();
  }

  private static String row(Display display, String tag, List<String> cells) {
    return IntStream.range(0, cells.size())
        .mapToObj(
            column ->
                "<"
                    + tag
                    + (display.isText(column) ? " class=\"text\">" : ">")
                    // A long name may wrap at its underscores, so that the table fits the page.
                    + escape(cells.get(column)).replace("_", tag.equals("th") ? "_<wbr>" : "_")
                    + "</"
                    + tag
                    + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  private static String facts(String heading, Map<String, String> facts) {
    StringBuilder list = new StringBuilder();
    facts.forEach((name, value) -> list.append(element("dt", name)).append(element("dd", value)));
    return facts.isEmpty()
        ? ""
        : "<section>" + element("h2", heading) + "<dl>" + list + "</dl></section>\n";
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
