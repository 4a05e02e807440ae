package dev.volterra.io.internal.table;

import dev.volterra.InvalidInputException;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the first rows of a file show: its delimiter, its header, and what a row of data is like.
 */
final class Layout {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(?:grand |sub-?)?(?:totals?|sum|average|mean|summe|gesamt)\\b.*");

  /** More rows than this that could be data are a table, whatever their shape. */
  private static final int MOST_METADATA = 4;

  final char delimiter;
  final long firstLine;
  final int rowsAbove;
  final int width;

  /** The header's cells, or none. */
  final List<String> names;

  private final Vocabulary vocabulary;
  private final boolean converted;
  private final int usualCells;
  private final List<Kind> kinds;

  /** The column that tells data from other rows: the first of dates, or else of numbers. */
  private final int key;

  /**
   * Reads the first rows.
   *
   * @param sought whether a name is looked for, which picks the header among several
   */
  Layout(Source source, Selection selection, Vocabulary vocabulary, Predicate<String> sought)
      throws IOException {
    this.vocabulary = vocabulary;
    Head head = new Head(source, selection, vocabulary);
    delimiter = head.delimiter;
    List<Row> rows = head.rows;
    List<Row> later = Head.laterHalf(head.run);
    usualCells = median(later, row -> row.cells().size());
    converted = source.isConverted();
    int columns =
        Math.max(1, Math.min(usualCells, later.stream().mapToInt(Row::width).max().orElse(0)));
    int edge = edge(head, later, columns);
    int filled = Math.min(edge, median(later, Row::width));
    kinds = IntStream.range(0, edge).mapToObj(column -> vocabulary.kind(later, column)).toList();
    key = Math.max(0, kinds.indexOf(kinds.contains(Kind.DATE) ? Kind.DATE : Kind.NUMBER));
    int top = belowMetadata(head, filled);
    rowsAbove =
        IntStream.range(top, rows.size())
            .filter(index -> !heads(rows.get(index), sought) && startsData(rows, index, filled))
            .findFirst()
            .orElseThrow(() -> new InvalidInputException("there are no numbers in it"));
    firstLine = rows.get(rowsAbove).line();
    names = header(rows.subList(top, rowsAbove), filled, sought);
    width = Math.max(columns, names.size());
  }

  /**
   * Whether the cells of a row that is too wide stand beside the table, and were not pushed there
   * by a delimiter within a value.
   */
  boolean hasAside(Row row) {
    return converted
        || row.cells().size() == usualCells
        || row.cell(width).isEmpty()
        || (vocabulary.isLabel(row.cell(width))
            && width <= kinds.size()
            && kinds.get(width - 1).isFigure());
  }

  /** The table ends with its header, if what goes on to the right is set apart from it. */
  private int edge(Head head, List<Row> later, int columns) {
    int end = head.runStart() > 0 ? head.rows.get(head.runStart() - 1).width() : columns;
    boolean apart =
        (converted && end > 1) || head.run.stream().allMatch(row -> row.cell(end).isEmpty());
    return end < columns
            && apart
            && IntStream.range(0, end)
                .anyMatch(column -> vocabulary.kind(later, column) == Kind.NUMBER)
        ? end
        : columns;
  }

  /** Figures above the run's own header are metadata, unless they are a table themselves. */
  private int belowMetadata(Head head, int filled) {
    List<Row> above = head.rows.subList(0, head.runStart());
    if (above.isEmpty()
        || !isHeaderLike(above.get(above.size() - 1))
        || above.stream().filter(row -> hasShape(row, filled)).count() > 1
        || above.stream().filter(row -> isData(row) && row.width() >= filled).count()
            > MOST_METADATA) {
      return 0;
    }
    // A single row under the very same header belongs to the table.
    if (above.stream()
            .filter(row -> row.cells().equals(above.get(above.size() - 1).cells()))
            .count()
        > 1) {
      return 0;
    }
    return IntStream.range(0, above.size())
            .filter(index -> isData(above.get(index)))
            .max()
            .orElse(-1)
        + 1;
  }

  private boolean hasShape(Row row, int filled) {
    return isData(row)
        && row.width() >= filled
        && IntStream.range(0, kinds.size())
            .allMatch(
                column ->
                    kinds.get(column) == Kind.TEXT
                        || vocabulary.isMissing(row.cell(column))
                        || kinds.get(column) == vocabulary.kind(row.cell(column)));
  }

  /** Whether it is a title, a header, a total or a footer. A row with a mistake in it is not. */
  boolean isForeign(Row row) {
    String cell = row.cell(key);
    if (!vocabulary.isMissing(cell)) {
      return vocabulary.isLabel(cell) || isTotal(row);
    }
    return isTotal(row)
        || (row.width() == 1
            && (row.cells().size() == 1 || kinds.get(key) == Kind.DATE)
            && vocabulary.isLabel(row.cell(0)))
        || IntStream.range(0, kinds.size())
            .anyMatch(
                column -> kinds.get(column).isFigure() && vocabulary.isLabel(row.cell(column)));
  }

  /** Beside a date or a year, "Total" is one more category of a long table. */
  boolean isTotal(Row row) {
    String cell = row.cell(key);
    if (vocabulary.isLabel(cell)) {
      return TOTAL.matcher(cell).matches() && row.cells().stream().anyMatch(Numeral::isNumber);
    }
    if (cell.isEmpty() && (key == 0 || kinds.get(key) == Kind.DATE)) {
      return row.cells().stream().anyMatch(other -> TOTAL.matcher(other).matches())
          && row.cells().stream().anyMatch(Numeral::isNumber);
    }
    return key > 0
        && (cell.isEmpty() || (key == width - 1 && kinds.get(key) == Kind.NUMBER))
        && TOTAL.matcher(row.cell(0)).matches();
  }

  boolean repeatsHeader(Row row) {
    return row.cells().subList(0, row.width()).equals(names);
  }

  /** Whether it could head a table of several columns. */
  boolean isHeaderLike(Row row) {
    return row.width() > 1
        && row.cells().stream().noneMatch(cell -> vocabulary.kind(cell).isFigure());
  }

  String noun(int column) {
    return kinds.get(column) == Kind.DATE ? "date" : "number";
  }

  /** The column whose cell made a row foreign. */
  int culprit(Row row) {
    return IntStream.range(0, kinds.size())
        .filter(column -> kinds.get(column).isFigure() && vocabulary.isLabel(row.cell(column)))
        .findFirst()
        .orElse(0);
  }

  /** A row with a name that is looked for is a header, though its other cells be figures. */
  private boolean heads(Row row, Predicate<String> sought) {
    return IntStream.range(0, kinds.size())
        .anyMatch(
            column ->
                kinds.get(column).isFigure()
                    && vocabulary.isLabel(row.cell(column))
                    && sought.test(row.cell(column)));
  }

  /**
   * A short row with a figure in it, such as the date of a report, is a title if no data follow.
   */
  private boolean startsData(List<Row> rows, int index, int filled) {
    Row row = rows.get(index);
    boolean dataFollow = index + 1 == rows.size() || isData(rows.get(index + 1));
    if (isData(row)) {
      return row.width() >= filled || dataFollow;
    }
    // Directly below a header, a spoilt first value is no metadata.
    return index == 1
        && dataFollow
        && row.width() >= filled
        && rows.get(0).width() >= filled
        && Vocabulary.isSpoiltNumber(row.cell(key));
  }

  /**
   * One cell of its column's kind is enough, so that a bad first row is refused and not skipped.
   */
  private boolean isData(Row row) {
    if (kinds.size() == 1
        && kinds.get(0) != Kind.TEXT
        && row.width() <= 1
        && vocabulary.isMissing(row.cell(0))) {
      return true;
    }
    // pandas heads columns that have no names with ",0,1,2".
    boolean numbered =
        row.width() > 1
            && IntStream.range(0, row.width())
                .allMatch(
                    column ->
                        row.cell(column).equals(column == 0 ? "" : Integer.toString(column - 1)));
    return !numbered
        && !vocabulary.isLabel(row.cell(key))
        && !(key > 0 && kinds.get(0).isFigure() && vocabulary.isLabel(row.cell(0)))
        && IntStream.range(0, kinds.size())
            .anyMatch(
                column ->
                    kinds.get(column).isFigure()
                        && kinds.get(column) == vocabulary.kind(row.cell(column)));
  }

  /**
   * A title does not reach the last column. Of several headers, as with units or metadata, one with
   * a name that is looked for counts, or else the one with most different names.
   */
  private List<String> header(List<Row> above, int filled, Predicate<String> sought) {
    Optional<Row> header =
        above.stream()
            .filter(row -> row.width() >= Math.max(1, filled))
            .max(
                Comparator.comparing((Row row) -> row.cells().stream().anyMatch(sought))
                    .thenComparing(row -> Set.copyOf(row.cells().subList(0, row.width())).size())
                    .thenComparing(row -> row.cell(0).isEmpty())
                    .thenComparing(
                        row ->
                            row.cell(0).isEmpty() || row.cells().stream().anyMatch(sought)
                                ? -row.line()
                                : row.line()));
    if (header.isPresent() || above.isEmpty()) {
      return header.map(row -> row.cells().subList(0, row.width())).orElse(List.of());
    }
    Row last = above.get(above.size() - 1);
    if (last.width() <= 1) {
      return List.of();
    }
    // R leaves out the name of its column of row names.
    if (last.width() == filled - 1 && delimiter == '\t') {
      return Stream.concat(Stream.of(""), last.cells().stream().limit(last.width())).toList();
    }
    throw new InvalidInputException(
        "line "
            + firstLine
            + " has "
            + filled
            + " cells but the header only "
            + last.width()
            + "; name every column, and quote numbers that hold the delimiter");
  }

  private static int median(List<Row> rows, ToIntFunction<Row> measure) {
    return rows.stream().mapToInt(measure).sorted().skip(rows.size() / 2).findFirst().orElse(0);
  }
}
