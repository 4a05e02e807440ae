package dev.volterra.io.internal.table;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.files.UserFiles;
import dev.volterra.sde.internal.Limits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The header and the chosen rows of a user's file: delimited text, .xlsx, .npy or JSON, packed or
 * not. Columns are counted from 0. Rows are streamed, so a table is valid only within {@link
 * #read}.
 */
public final class Table {
  private final String fileName;
  private final Source source;
  private final Selection selection;
  private final Messages messages;
  private final Vocabulary vocabulary;
  private final Layout layout;
  private final RowFilter filter;
  private final List<Row> sample;
  private final Map<Integer, Kind> kinds = new HashMap<>();

  private Table(
      String fileName,
      Source source,
      Selection selection,
      Predicate<String> sought,
      Messages messages)
      throws IOException {
    this.fileName = fileName;
    this.source = source;
    this.selection = selection;
    this.messages = messages;
    vocabulary = new Vocabulary(selection.missingCodes());
    layout = new Layout(source, selection, vocabulary, sought);
    if (source.lines() - layout.rowsAbove > Scan.MOST_ROWS) {
      throw new InvalidInputException(Scan.TOO_MANY_ROWS);
    }
    filter = new RowFilter(selection.where(), name -> find(name, "--where"));
    sample = firstRows(row -> true);
    if (sample.isEmpty()) {
      throw filter.nothingPassed();
    }
  }

  /**
   * Opens the named file, or the stream if the name is "-", and hands its table to the reading. Any
   * refusal, the reading's own too, is given the name of the file.
   *
   * @param sought whether a column's name is looked for, which picks the header among several
   */
  public static <T> T read(
      String name,
      InputStream standardInput,
      Selection selection,
      Predicate<String> sought,
      Messages messages,
      Function<Table, T> reading) {
    String shown = UserFiles.shown(name);
    try (Source source = new Source(selection, messages)) {
      try {
        source.load(name, standardInput);
        return reading.apply(new Table(shown, source, selection, sought, messages));
      } catch (InvalidInputException e) {
        throw source.explained(e);
      }
    } catch (IOException e) {
      throw UserFiles.unreadable(name, e);
    } catch (UncheckedIOException e) {
      throw UserFiles.unreadable(name, Objects.requireNonNull(e.getCause()));
    } catch (InvalidInputException e) {
      String problem = String.valueOf(e.getMessage());
      throw problem.startsWith(shown + ": ")
          ? e
          : new InvalidInputException(
              shown + (problem.startsWith("line ") ? ", " : ": ") + problem, e);
    }
  }

  public int width() {
    return layout.width;
  }

  public IntStream columns() {
    return IntStream.range(0, width());
  }

  public boolean hasHeader() {
    return !layout.names.isEmpty();
  }

  public boolean isNamed(int column) {
    return column < layout.names.size() && !layout.names.get(column).isEmpty();
  }

  /** Whether the column lies beyond the end of the header. */
  public boolean isAside(int column) {
    return hasHeader() && column >= layout.names.size();
  }

  /** The name in the header, or else "column 3". */
  public String name(int column) {
    return isNamed(column) ? layout.names.get(column) : "column " + (column + 1);
  }

  /** The column that a flag names, by its name in any case or as a number from 1. */
  public int find(String wanted, String flag) {
    return Names.find(wanted, layout.names, width(), "column", flag)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    flag
                        + " "
                        + Words.quote(wanted)
                        + " names no column; "
                        + (hasHeader()
                            ? "the header has " + Names.listed(layout.names.stream())
                            : "there is no header, so give a number from 1 to " + width())));
  }

  /** What the column holds in the {@link #sample()}. */
  public Kind kind(int column) {
    return kinds.computeIfAbsent(column, key -> vocabulary.kind(sample, key));
  }

  /** Whether --where has a condition on the column. */
  public boolean isFiltered(int column) {
    return filter.tests(column);
  }

  /** Whether the commas between the cells could as well be decimal marks. */
  public boolean mayHaveDecimalCommas() {
    return layout.delimiter == ',' && !hasHeader() && !source.isConverted();
  }

  public boolean isMissing(String cell) {
    return vocabulary.isMissing(cell);
  }

  /** The first 500 chosen rows; there is at least one. */
  public List<Row> sample() {
    return sample;
  }

  /** The first chosen rows that have a value in the column, however late they come. */
  public List<Row> sample(int column) {
    Predicate<Row> filled = row -> !isMissing(row.cell(column));
    List<Row> found = sample.stream().filter(filled).toList();
    return 10 * found.size() >= sample.size() ? found : firstRows(filled);
  }

  /**
   * The first lines that stand above the data, as they are written, with any header and comments.
   */
  public List<String> linesAbove() {
    try (BufferedReader reader = new BufferedReader(source.open())) {
      return reader.lines().limit(Math.min(layout.firstLine - 1, Head.SAMPLE_ROWS)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public NumberColumn numbers(int column) {
    return new NumberColumn(this, column, selection, layout.delimiter);
  }

  /**
   * Hands over each chosen row, from the top, and then notes what was left out.
   *
   * @param bytesPerRow the heap that the caller needs, so that too many rows are refused early
   */
  public void forEach(double bytesPerRow, Consumer<Row> action) {
    if (selection.where().isEmpty()) {
      requireHeap(source.lines() - layout.rowsAbove, bytesPerRow);
    }
    if (layout.rowsAbove > (hasHeader() ? 1 : 0)) {
      messages.note("the data of " + fileName + " are read from line " + layout.firstLine + " on");
    }
    try (Body body = new Body(source, layout, this)) {
      long count = 0;
      long firstAside = 0;
      for (Row row = body.next(); row != null; row = body.next()) {
        if (row.width() > width() && layout.hasAside(row)) {
          firstAside = firstAside == 0 ? row.line() : firstAside;
        } else if (row.width() > width()) {
          throw refusal(
              row,
              width() - 1,
              "the row has "
                  + row.width()
                  + " cells, and the others "
                  + width()
                  + "; quote numbers that hold the delimiter");
        }
        if (filter.passes(row)) {
          if (++count % Scan.BUFFER == 0) {
            requireHeap(count, bytesPerRow);
          }
          action.accept(row);
        }
      }
      body.report(messages);
      if (firstAside > 0) {
        messages.note("left out the cells to the right of the table, first on line " + firstAside);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A refusal that names the line and the column. */
  public InvalidInputException refusal(Row row, int column, String problem) {
    return new InvalidInputException(
        "line " + row.line() + ", " + Words.quote(name(column)) + ": " + problem);
  }

  private static void requireHeap(long rows, double bytesPerRow) {
    Limits.requireHeap((double) rows * bytesPerRow, "its " + rows + " rows");
  }

  private List<Row> firstRows(Predicate<Row> wanted) {
    List<Row> rows = new ArrayList<>();
    try (Body body = new Body(source, layout, this)) {
      for (Row row = body.next();
          row != null && rows.size() < Head.SAMPLE_ROWS;
          row = body.next()) {
        if (filter.passes(row) && wanted.test(row)) {
          rows.add(row);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }
}
