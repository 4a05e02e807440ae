package dev.volterra.cli.internal.data;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the first rows of a file show: its delimiter, its header, and what each column holds. */
final class Layout {
  private static final int SAMPLE_ROWS = 500;
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',', ' ');
  private static final Set<String> TIME_NAMES =
      Set.of("t", "time", "date", "datetime", "timestamp", "year", "day");

  private enum Kind {
    NUMBER,
    DATE,
    TEXT
  }

  final char delimiter;

  /** The first rows of data. */
  final List<Row> sample;

  final int rowsAbove;
  final int width;

  private final List<Kind> kinds;
  private final List<String> names;

  /** Opens the file anew. */
  @FunctionalInterface
  interface Source {
    Reader open() throws IOException;
  }

  Layout(Source source, Request request) throws IOException {
    delimiter = delimiter(source, request);
    List<Row> rows = head(source, delimiter);
    List<Row> later = rows.subList(rows.size() / 2, rows.size());
    int columns =
        later.stream().mapToInt(Row::width).sorted().skip(later.size() / 2).findFirst().orElse(0);
    kinds = IntStream.range(0, columns).mapToObj(column -> kind(later, column)).toList();
    rowsAbove =
        IntStream.range(0, rows.size())
            .filter(index -> isData(rows.get(index)))
            .findFirst()
            .orElseThrow(() -> new InvalidInputException("there are no numbers in it"));
    sample = rows.subList(rowsAbove, rows.size());
    // A title does not reach the last column. Of several headers, as with units, the last counts
    // unless another has a name that is looked for.
    List<Row> headers =
        rows.subList(0, rowsAbove).stream().filter(row -> row.width() >= columns).toList();
    Optional<Row> header =
        headers.stream()
            .filter(row -> row.cells().stream().anyMatch(cell -> isSought(cell, request)))
            .findFirst()
            .or(() -> headers.stream().reduce((one, other) -> other));
    names = header.map(row -> row.cells().subList(0, row.width())).orElse(List.of());
    width = Math.max(columns, names.size());
    if (header.isEmpty() && rowsAbove > 0 && rows.get(rowsAbove - 1).width() > 1) {
      throw new InvalidInputException(
          "line "
              + sample.get(0).line()
              + " has "
              + columns
              + " cells but the header only "
              + rows.get(rowsAbove - 1).width()
              + "; name every column, and quote numbers that hold the delimiter");
    }
  }

  boolean hasHeader() {
    return !names.isEmpty();
  }

  String name(int column) {
    return column < names.size() && !names.get(column).isEmpty()
        ? names.get(column)
        : "column " + (column + 1);
  }

  /** Whether it holds dates: as text, or as whole numbers under the name "date". */
  boolean holdsDates(int column) {
    return is(column, Kind.DATE)
        || (name(column).equalsIgnoreCase("date")
            && sample.stream().allMatch(row -> row.cell(column).matches("\\d{5,8}")));
  }

  OptionalInt timeColumn(Request request) {
    if (request.time().isPresent()) {
      return OptionalInt.of(find(request.time().get(), "--time"));
    }
    int taken = request.column().map(name -> find(name, "--column")).orElse(-1);
    IntStream dates = IntStream.range(0, width).filter(column -> is(column, Kind.DATE));
    IntStream named =
        IntStream.range(0, width)
            .filter(
                column -> width > 1 && TIME_NAMES.contains(name(column).toLowerCase(Locale.ROOT)));
    return IntStream.concat(dates, named).filter(column -> column != taken).findFirst();
  }

  /**
   * A curve's columns: the time, which is the first unless the header says otherwise, and the
   * value.
   */
  List<Integer> curveColumns() {
    List<Integer> columns =
        IntStream.range(0, width)
            .filter(column -> width == 2 || is(column, Kind.NUMBER))
            .boxed()
            .toList();
    // Beside a column of labels, two of numbers could as well be a bid and an ask.
    if (columns.size() != 2 || (width > 2 && columns.stream().noneMatch(this::isHeadedAsTime))) {
      throw new InvalidInputException(
          "a curve needs two columns, the time and the value, but there "
              + (width == 1 ? "is 1" : "are " + width));
    }
    return isHeadedAsTime(columns.get(1)) && !isHeadedAsTime(columns.get(0))
        ? List.of(columns.get(1), columns.get(0))
        : columns;
  }

  private boolean isHeadedAsTime(int column) {
    String name = name(column).toLowerCase(Locale.ROOT);
    return TIME_NAMES.contains(name) || name.matches("(times?|years|maturity|expiry|tenor)\\b.*");
  }

  int valueColumn(Request request, OptionalInt time) {
    if (request.column().isPresent()) {
      return find(request.column().get(), "--column");
    }
    List<Integer> numeric =
        IntStream.range(0, width)
            .filter(column -> is(column, Kind.NUMBER) && column != time.orElse(-1))
            .boxed()
            .toList();
    if (numeric.isEmpty()) {
      throw new InvalidInputException(
          "no column holds numbers beside the times; line "
              + sample.get(0).line()
              + " starts with "
              + Words.quote(sample.get(0).cell(0)));
    }
    return numeric.stream()
        .filter(
            column ->
                numeric.size() == 1
                    || request.usualColumn().filter(name(column)::equals).isPresent())
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "several columns hold numbers ("
                        + listed(numeric.stream().map(this::name))
                        + "); choose one with --column"
                        + (delimiter == ',' && !hasHeader()
                            ? ", or give --decimal comma if the commas are decimal marks"
                            : "")));
  }

  private static boolean isSought(String name, Request request) {
    return request
        .column()
        .map(name::equalsIgnoreCase)
        .orElseGet(() -> TIME_NAMES.contains(name.toLowerCase(Locale.ROOT)));
  }

  private int find(String wanted, String flag) {
    for (Predicate<String> matches :
        List.<Predicate<String>>of(wanted::equals, wanted.strip()::equalsIgnoreCase)) {
      int[] found =
          IntStream.range(0, names.size())
              .filter(column -> matches.test(names.get(column)))
              .toArray();
      if (found.length > 1) {
        throw new InvalidInputException(
            "several columns are called "
                + Words.quote(wanted)
                + "; give "
                + flag
                + " as a number from 1");
      }
      if (found.length == 1) {
        return found[0];
      }
    }
    if (wanted.matches("[1-9]\\d{0,5}") && Integer.parseInt(wanted) <= width) {
      return Integer.parseInt(wanted) - 1;
    }
    throw new InvalidInputException(
        flag
            + " "
            + Words.quote(wanted)
            + " names no column; "
            + (hasHeader()
                ? "the header has " + listed(names.stream())
                : "there is no header, so give a number from 1 to " + width));
  }

  private boolean is(int column, Kind kind) {
    return column < kinds.size() && kinds.get(column) == kind;
  }

  /**
   * One cell of its column's kind is enough, so that a bad first row is refused and not skipped.
   */
  private boolean isData(Row row) {
    return IntStream.range(0, kinds.size())
            .anyMatch(column -> !is(column, Kind.TEXT) && is(column, kind(row.cell(column))))
        || (kinds.size() == 1 && is(0, Kind.NUMBER) && Row.isMissing(row.cell(0)));
  }

  private static String listed(Stream<String> names) {
    return names.limit(20).map(Words::quote).collect(Collectors.joining(", "));
  }

  private static Kind kind(String cell) {
    return Dates.isDate(cell) ? Kind.DATE : Decimals.isNumber(cell) ? Kind.NUMBER : Kind.TEXT;
  }

  private static Kind kind(List<Row> rows, int column) {
    List<Kind> found =
        rows.stream()
            .map(row -> row.cell(column))
            .filter(cell -> !Row.isMissing(cell))
            .map(Layout::kind)
            .toList();
    return Stream.of(Kind.NUMBER, Kind.DATE)
        .filter(kind -> 2 * Collections.frequency(found, kind) > found.size())
        .findFirst()
        .orElse(Kind.TEXT);
  }

  /** The first candidate that splits most rows. A comma or a space may be part of a lone number. */
  private static char delimiter(Source source, Request request) throws IOException {
    List<String> lines;
    try (BufferedReader reader = new BufferedReader(source.open())) {
      lines =
          reader
              .lines()
              .map(String::strip)
              .filter(line -> !line.isEmpty() && !line.startsWith("#"))
              .limit(SAMPLE_ROWS)
              .toList();
    }
    List<String> later =
        lines.subList(lines.size() / 2, lines.size()).stream()
            .map(line -> line.replaceAll("\"[^\"]*+\"", "q"))
            .toList();
    boolean loneNumbers = later.stream().allMatch(Decimals::isNumber);
    Optional<String> header =
        lines.stream().takeWhile(line -> !Decimals.isNumber(line)).reduce((one, other) -> other);
    for (char candidate : DELIMITERS) {
      boolean splits =
          2 * later.stream().filter(line -> line.indexOf(candidate) >= 0).count() > later.size();
      boolean headedAsOne = header.filter(line -> line.indexOf(candidate) < 0).isPresent();
      if (splits
          && !(loneNumbers
              && (headedAsOne || request.decimalMark().equals(Optional.of(candidate))))) {
        return candidate;
      }
    }
    return RowReader.NO_DELIMITER;
  }

  private static List<Row> head(Source source, char delimiter) throws IOException {
    try (RowReader reader = new RowReader(source.open(), delimiter)) {
      return Stream.generate(reader::next).limit(SAMPLE_ROWS).takeWhile(Objects::nonNull).toList();
    }
  }
}
