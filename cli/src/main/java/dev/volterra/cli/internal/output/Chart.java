package dev.volterra.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.studies.Estimate;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** What a chart shows; report.js decides how it looks. */
public final class Chart {
  private static final int BUCKETS = 500;

  /** How a series is drawn. */
  public enum Style {
    LINE,
    /** One of many, without an entry in the legend. */
    THIN,
    DASHED,
    /** Joined markers, with bars if there are bounds. */
    MARKERS,
    /** As markers, but hollow. */
    RINGS,
    DOTS,
    /** Dots whose colours show their shades, from blue below 0 to red above. */
    SHADED,
    /** The area between the bounds. */
    BAND
  }

  /** A point, with the bounds of its bar or band. */
  public record Point(double x, double y, double low, double high) {
    public Point(double x, double y) {
      this(x, y, y, y);
    }

    /** With twice its error each way. */
    public static Point of(double x, Estimate estimate) {
      double reach = Double.isNaN(estimate.standardError()) ? 0 : 2 * estimate.standardError();
      return new Point(x, estimate.value(), estimate.value() - reach, estimate.value() + reach);
    }
  }

  private record Trace(
      String name, Style style, int colour, List<Point> points, List<Double> shades) {}

  private String title;
  private Axis horizontal;
  private Axis vertical;
  private final List<Trace> traces = new ArrayList<>();
  private String subtitle = "";
  private String fold = "";

  public Chart(String title, Axis horizontal, Axis vertical) {
    this.title = title;
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  public Chart(String title, String horizontal, String vertical) {
    this(title, Axis.linear(horizontal), Axis.linear(vertical));
  }

  public static Chart logLog(String title, String horizontal, String vertical) {
    return new Chart(title, Axis.log(horizontal), Axis.log(vertical));
  }

  /**
   * Hides the chart under this heading, with all others that have it, until the reader opens it.
   */
  public Chart foldedUnder(String heading) {
    fold = heading;
    return this;
  }

  public Chart titled(String text) {
    title = text;
    return this;
  }

  /** Moves the points so far to another horizontal axis. */
  public Chart across(Axis axis, DoubleUnaryOperator place) {
    horizontal = axis;
    return moved(point -> new Point(place.applyAsDouble(point.x), point.y, point.low, point.high));
  }

  /** Moves the points so far to another vertical axis, by a function that rises. */
  public Chart up(Axis axis, DoubleUnaryOperator height) {
    vertical = axis;
    return moved(
        point ->
            new Point(
                point.x,
                height.applyAsDouble(point.y),
                height.applyAsDouble(point.low),
                height.applyAsDouble(point.high)));
  }

  private Chart moved(UnaryOperator<Point> move) {
    traces.replaceAll(
        trace ->
            new Trace(
                trace.name,
                trace.style,
                trace.colour,
                trace.points.stream().map(move).toList(),
                trace.shades));
    return this;
  }

  /** A colour of -1 is grey. */
  public Chart add(String name, Style style, int colour, List<Point> points) {
    traces.add(new Trace(name, style, colour, points, List.of()));
    return this;
  }

  /** Adds dots with a shade each, of which the name says what they are. */
  public Chart addShaded(String name, List<Point> points, List<Double> shades) {
    traces.add(new Trace(name, Style.SHADED, -1, points, shades));
    return this;
  }

  /** Keeps the ends, and each stretch's lowest and highest point, so a rough path stays rough. */
  public static List<Point> thinned(int count, IntFunction<Point> point) {
    if (count <= 2 * BUCKETS + 50) {
      return IntStream.range(0, count).mapToObj(point).toList();
    }
    Set<Integer> kept = new TreeSet<>(List.of(0, count - 1));
    Comparator<Integer> byHeight = Comparator.comparingDouble(index -> point.apply(index).y());
    for (long bucket = 0; bucket < BUCKETS; bucket++) {
      List<Integer> stretch =
          IntStream.range((int) (bucket * count / BUCKETS), (int) ((bucket + 1) * count / BUCKETS))
              .boxed()
              .toList();
      kept.add(Collections.min(stretch, byHeight));
      kept.add(Collections.max(stretch, byHeight));
    }
    return kept.stream().map(point::apply).toList();
  }

  Chart subtitled(String text) {
    subtitle = text;
    return this;
  }

  static String toJson(List<Chart> charts) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartArray();
      for (Chart chart : charts) {
        chart.write(json);
      }
    }
    return text.toString();
  }

  private void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("title", subtitle.isEmpty() ? title : title + ", " + subtitle);
    json.writeStringField("fold", fold);
    horizontal.write("horizontal", json);
    vertical.write("vertical", json);
    json.writeArrayFieldStart("traces");
    for (Trace trace : traces) {
      json.writeStartObject();
      json.writeStringField("name", trace.name);
      json.writeStringField("style", Settings.spelling(trace.style));
      json.writeNumberField("colour", trace.colour);
      json.writeArrayFieldStart("points");
      for (int index = 0; index < trace.points.size(); index++) {
        Point point = trace.points.get(index);
        double[] numbers =
            trace.style == Style.SHADED
                ? new double[] {point.x, point.y, trace.shades.get(index)}
                : point.low == point.high
                    ? new double[] {point.x, point.y}
                    : new double[] {point.x, point.y, point.low, point.high};
        if (Arrays.stream(numbers).allMatch(Double::isFinite)
            && horizontal.shows(point.x)
            && vertical.shows(point.y)) {
          json.writeArray(numbers, 0, numbers.length);
        }
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
