package dev.volterra.cli.internal.output;

import com.google.common.html.HtmlEscapers;
import dev.volterra.io.internal.input.Flag;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One HTML file with everything in it. All text from users passes through {@link #escape}. */
record Report(Provenance provenance, Exhibits exhibits, Display rows, long rowCount) {
  private static final int MOST_FINDINGS = 3;

  /** A result of no more rows is the answer itself, and stands before the charts. */
  private static final int MOST_LEADING_ROWS = 3;

  private static final String LIBRARY = "/META-INF/resources/webjars/echarts/5.3.1/";

  /** The answer comes first: the findings, the warnings, the main figures and the charts. */
  String html() throws IOException {
    String command = "volterra " + provenance.command();
    List<String> headline = exhibits.findings.isEmpty() ? List.of(command) : headline();
    boolean rowsLead = rowCount <= MOST_LEADING_ROWS && exhibits.highlights.isEmpty();
    return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src"
        + " 'unsafe-inline'; style-src 'unsafe-inline'\">\n"
        + element("title", String.join("; ", headline))
        + "<style>\n"
        + resource("report.css")
        + "</style>\n</head>\n<body>\n"
        + element("header", command)
        + "<h1>"
        + each(headline, line -> element("span", line))
        + "</h1>\n"
        + each(provenance.warnings(), text -> remark("warning", "Warning: " + text))
        + "<div class=\"highlights\">"
        + each(exhibits.highlights, Report::highlight)
        + "</div>\n"
        + (rowsLead ? table(rows) : "")
        + "<div id=\"charts\"></div>\n"
        + each(provenance.notes(), text -> remark("note", "Note: " + text))
        + (rowsLead ? "" : result())
        + each(provenance.appendices(), Report::appendix)
        + facts()
        + element("h2", "To reproduce")
        + element("pre", provenance.commandLine())
        + element("footer", "Volterra " + Provenance.version() + ". Charts by Apache ECharts.")
        + (exhibits.charts.isEmpty() ? "" : licences())
        + scripts()
        + "</body>\n</html>\n";
  }

  private List<String> headline() {
    int more = exhibits.findings.size() - MOST_FINDINGS;
    return Stream.concat(
            exhibits.findings.stream().limit(MOST_FINDINGS),
            Stream.of("and " + more + " more below").filter(rest -> more > 0))
        .toList();
  }

  private static String remark(String kind, String text) {
    return "<p class=\"" + kind + "\">" + escape(text) + "</p>\n";
  }

  private static String highlight(Highlight figure) {
    return "<div>"
        + element("span", figure.label())
        + element("strong", figure.value())
        + element("small", figure.detail())
        + "</div>\n";
  }

  private String result() {
    int shown = rows.rows().size();
    return element("h2", "Result")
        + (rowCount > shown
            ? element(
                "p", "The first " + shown + " of " + rowCount + " rows; --out writes them all.")
            : "")
        + table(rows);
  }

  private static String appendix(Provenance.Appendix appendix) {
    if (!appendix.isForPeople()) {
      return "";
    }
    Display display = new Display(appendix.columns(), appendix.swept());
    appendix
        .parts()
        .forEach(part -> IntStream.range(0, part.count()).forEach(row -> display.add(part, row)));
    return element("h2", "The " + appendix.name()) + table(display);
  }

  private String facts() {
    boolean fits = provenance.settings().containsKey(Flag.FIT.key());
    return "<div class=\"facts\">\n"
        + facts("Model", provenance.model())
        + facts("Components", provenance.system().getOrDefault(Flag.COMPONENT, Map.of()))
        + facts(
            "Correlations of the motions",
            provenance.system().getOrDefault(Flag.CORRELATIONS, Map.of()))
        + facts(fits ? "Values before the fit" : "Parameters", provenance.parameters())
        + facts("Settings", provenance.settings())
        + "</div>\n";
  }

  /** A report is passed on by itself, so it carries the notices of the script in it. */
  private String licences() throws IOException {
    String texts =
        resource(LIBRARY + "NOTICE")
            + "\n"
            + resource("/META-INF/licenses/echarts.txt")
            + "\nECharts also includes code from d3, under this licence.\n\n"
            + resource(LIBRARY + "licenses/LICENSE-d3")
            + "\n"
            + resource(LIBRARY + "LICENSE");
    return "<footer><details>"
        + element("summary", "Licences of the charts")
        + element("pre", texts)
        + "</details></footer>\n";
  }

  private String scripts() throws IOException {
    // With no < in it, the data cannot close its element.
    String data =
        "<script type=\"application/json\" id=\"data\">"
            + Chart.toJson(exhibits.charts).replace("<", "\\u003c")
            + "</script>\n";
    return exhibits.charts.isEmpty()
        ? data
        : data
            + "<script>\n"
            + resource(LIBRARY + "dist/echarts.min.js")
            + "\n</script>\n<script>\n"
            + resource("report.js")
            + "</script>\n";
  }

  private static <T> String each(Collection<T> items, Function<T, String> markup) {
    return items.stream().map(markup).collect(Collectors.joining());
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
