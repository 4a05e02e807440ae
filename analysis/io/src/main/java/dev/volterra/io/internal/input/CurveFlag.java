package dev.volterra.io.internal.input;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.table.Points;
import dev.volterra.sde.internal.formula.Formula;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads --curve: {@code xi=FILE}, {@code xi=step:FILE} or {@code xi=step(0.5:0.04,1:0.05)}. One
 * flag may hold several, with semicolons between them.
 */
final class CurveFlag {
  /** Linux takes 128 kB in one argument, and a point may need 50 bytes. */
  private static final int MOST_SPELT_POINTS = 1000;

  private static final Pattern BETWEEN = Pattern.compile(";(?=\\s*+[\\p{L}\\p{N}_]++\\s*+=)");
  private static final Pattern INLINE = Pattern.compile("(?s)(linear|step)\\s*+\\((.*)\\)");
  private static final Pattern FILE = Pattern.compile("(?s)(linear|step):(.*)");

  private final Supplier<Optional<Character>> decimalMark;
  private final Consumer<String> notes;

  CurveFlag(Supplier<Optional<Character>> decimalMark, Consumer<String> notes) {
    this.decimalMark = decimalMark;
    this.notes = notes;
  }

  /** The one text of the flag that gives all of these. */
  static String spelling(Collection<CurveText> curves) {
    return curves.stream().map(CurveText::spelling).collect(Collectors.joining("; "));
  }

  Map<String, CurveText> read(List<String> flags) {
    Map<String, CurveText> curves = new LinkedHashMap<>();
    for (String text : flags.stream().flatMap(BETWEEN::splitAsStream).toList()) {
      CurveText curve = new Entry(text, Flag.CURVE.option(), Entry.Origin.FLAG).read(this::curve);
      curves.put(curve.name(), curve);
    }
    return curves;
  }

  private CurveText curve(String text) {
    int equals = text.indexOf('=');
    String source = text.substring(equals + 1).strip();
    if (equals < 0 || source.isEmpty()) {
      throw new InvalidInputException(
          "expected name=FILE, name=step:FILE or name=linear(time:value,...), but found "
              + Words.quote(text));
    }
    String name = Formula.checkCurveName(text.substring(0, equals).strip());
    Matcher inline = INLINE.matcher(source);
    if (inline.matches()) {
      return inline(name, inline.group(1).equals("step"), inline.group(2));
    }
    Matcher file = FILE.matcher(source);
    return file.matches()
        ? file(name, file.group(1).equals("step"), file.group(2))
        : file(name, false, source);
  }

  private static CurveText inline(String name, boolean step, String points) {
    List<String> times = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (String point : Words.splitList(points)) {
      String[] parts = point.split(":", -1);
      if (parts.length != 2) {
        throw new InvalidInputException(
            "expected time:value, as in 0.5:0.04, but found " + Words.quote(point));
      }
      times.add(parts[0].strip());
      values.add(parts[1].strip());
    }
    return new CurveText(
        name, step, times, values, Flag.CURVE.option() + " " + Words.quote(name), Optional.empty());
  }

  private CurveText file(String name, boolean step, String file) {
    if (file.equals("-")) {
      throw new InvalidInputException("a curve is read from a named file, not from standard input");
    }
    Points points = Points.read(file, InputStream.nullInputStream(), decimalMark.get(), notes);
    return new CurveText(
        name,
        step,
        texts(points.times()),
        texts(points.values()),
        Flag.CURVE.option() + ": " + file,
        points.times().length > MOST_SPELT_POINTS ? Optional.of(file) : Optional.empty());
  }

  static List<String> texts(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(Words::number).toList();
  }
}
