package dev.volterra.cli.internal.data;

import com.google.common.primitives.Doubles;
import dev.volterra.InvalidInputException;
import dev.volterra.cli.internal.files.Encoding;
import dev.volterra.cli.internal.files.UserFiles;
import dev.volterra.cli.internal.table.Messages;
import dev.volterra.internal.Words;
import dev.volterra.sde.internal.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a series or the points of a curve. The rows are counted first, so that a file too large is
 * refused at once.
 */
public final class DataFile {
  private static final int MOST_ROWS = 20_000_000;
  private static final String TOO_MANY_ROWS =
      "it has more than 20 million rows, which is the limit; split or thin it";

  /** Rows past the limit that may still turn out to be titles, while only counting. */
  private static final int MOST_PREAMBLE = 500;

  private static final int LONGEST_LINE = 1 << 20;
  private static final int BUFFER = 1 << 16;

  private record CellReader(int column, Consumer<String> take) {}

  private final String name;
  private final Request request;
  private final Consumer<String> notes;

  public DataFile(String name, Request request, Consumer<String> notes) {
    this.name = name;
    this.request = request;
    this.notes = notes;
  }

  public DataFile(String name, Request request, Messages messages) {
    this(name, request, messages.notes());
  }

  /** Reads the named file, or the stream if the name is "-". */
  public Series read(InputStream standardInput) {
    return read(standardInput, this::series);
  }

  /** Reads two columns of numbers, whose times need not be even. */
  public Points readPoints(InputStream standardInput) {
    return read(standardInput, this::points);
  }

  private <T> T read(InputStream standardInput, BiFunction<RowReader, Layout, T> reading) {
    try {
      if (!name.equals("-") && Files.isRegularFile(UserFiles.path(name))) {
        Path file = UserFiles.path(name);
        try (InputStream in = Files.newInputStream(file)) {
          return read(file, countLines(in, OutputStream.nullOutputStream()), reading);
        }
      }
      // A pipe can be read only once.
      Path copy = Files.createTempFile("volterra", ".csv");
      copy.toFile().deleteOnExit();
      try (InputStream in =
              name.equals("-") ? standardInput : Files.newInputStream(UserFiles.path(name));
          OutputStream out = Files.newOutputStream(copy)) {
        return read(copy, countLines(in, out), reading);
      } finally {
        Files.delete(copy);
      }
    } catch (IOException e) {
      throw UserFiles.unreadable(name, e);
    }
  }

  private <T> T read(Path file, long lines, BiFunction<RowReader, Layout, T> reading)
      throws IOException {
    Encoding encoding;
    try (InputStream in = Files.newInputStream(file)) {
      byte[] head = in.readNBytes(BUFFER);
      encoding = Encoding.detect(UserFiles.shown(name), head, head.length < BUFFER, notes);
    }
    try {
      Layout layout = new Layout(() -> encoding.open(file), request);
      if (lines - layout.rowsAbove > MOST_ROWS) {
        throw new InvalidInputException(TOO_MANY_ROWS);
      }
      Limits.requireHeap(
          lines * request.bytesPerRow(), "its " + (lines - layout.rowsAbove) + " rows");
      try (RowReader rows = new RowReader(encoding.open(file), layout.delimiter)) {
        return reading.apply(rows, layout);
      }
    } catch (InvalidInputException e) {
      throw refusal(String.valueOf(e.getMessage()), e);
    }
  }

  private Series series(RowReader rows, Layout layout) {
    OptionalInt timeColumn = layout.timeColumn(request);
    int column = layout.valueColumn(request, timeColumn);
    Decimals decimals = new Decimals(layout, column, request.decimalMark());
    Timeline timeline =
        timeColumn.isPresent() ? new Timeline(layout, timeColumn.getAsInt(), request) : null;
    DoubleStream.Builder values = DoubleStream.builder();
    List<CellReader> readers = new ArrayList<>();
    readers.add(new CellReader(column, cell -> values.add(convert(decimals.parse(cell)))));
    if (timeline != null) {
      readers.add(new CellReader(timeColumn.getAsInt(), timeline::add));
    }
    readCells(rows, layout, readers);
    double[] series = values.build().toArray();
    if (series.length < 2) {
      throw new InvalidInputException("a series needs at least two rows of numbers");
    }
    if (timeline == null) {
      return new Series(layout.name(column), series, 0, OptionalDouble.empty());
    }
    if (timeline.runsBackwards()) {
      notes.accept("the newest row comes first, so the series is read from the bottom up");
      Doubles.reverse(series);
    }
    return new Series(layout.name(column), series, timeline.start(), timeline.span());
  }

  private Points points(RowReader rows, Layout layout) {
    List<Integer> columns = layout.curveColumns();
    int time = columns.get(0);
    if (layout.holdsDates(time)) {
      throw new InvalidInputException(
          "a curve's times are numbers in the model's unit, such as years from today, and not"
              + " dates");
    }
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    readCells(
        rows,
        layout,
        List.of(numbers(layout, time, times), numbers(layout, columns.get(1), values)));
    return new Points(times.build().toArray(), values.build().toArray());
  }

  private CellReader numbers(Layout layout, int column, DoubleStream.Builder numbers) {
    Decimals decimals = new Decimals(layout, column, request.decimalMark());
    return new CellReader(column, cell -> numbers.add(decimals.parse(cell)));
  }

  /** Hands each reader its cell of each row of data, and names the place in any refusal. */
  private void readCells(RowReader rows, Layout layout, List<CellReader> readers) {
    long firstLine = layout.sample.get(0).line();
    if (layout.rowsAbove > (layout.hasHeader() ? 1 : 0)) {
      notes.accept(
          "the data of " + UserFiles.shown(name) + " are read from line " + firstLine + " on");
    }
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.line() < firstLine) {
        continue;
      }
      int reading = readers.get(0).column;
      try {
        if (row.width() > layout.width) {
          throw new InvalidInputException(
              "the row has "
                  + row.width()
                  + " cells, and the others "
                  + layout.width
                  + "; quote numbers that hold the delimiter");
        }
        for (CellReader reader : readers) {
          reading = reader.column;
          reader.take.accept(row.cell(reading));
        }
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
            "line " + row.line() + ", " + Words.quote(layout.name(reading)) + ": " + e.getMessage(),
            e);
      }
    }
  }

  private double convert(double value) {
    if (request.logarithm() && value <= 0) {
      throw new InvalidInputException(
          "--log needs positive values, but this one is " + Words.number(value));
    }
    return request.logarithm() ? Math.log(value) : value;
  }

  /**
   * Counts the lines that are neither blank nor comments, in any of the encodings, while copying.
   */
  private long countLines(InputStream in, OutputStream copy) throws IOException {
    byte[] buffer = new byte[BUFFER];
    long lines = 0;
    int length = 0;
    boolean begun = false;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      for (int i = 0; i < read; i++) {
        int code = buffer[i] & 0xff;
        length++;
        if (code == '\n' || code == '\r') {
          begun = false;
          length = 0;
        } else if (!begun && code > ' ') {
          begun = true;
          lines += code == '#' ? 0 : 1;
        }
      }
      if (lines > MOST_ROWS + MOST_PREAMBLE) {
        throw refusal(TOO_MANY_ROWS, null);
      }
      if (length > LONGEST_LINE) {
        throw refusal("a line is longer than 1 MB; put each observation on its own line", null);
      }
      copy.write(buffer, 0, read);
    }
    return lines;
  }

  private InvalidInputException refusal(String problem, @Nullable Throwable cause) {
    String message = UserFiles.shown(name) + (problem.startsWith("line ") ? ", " : ": ") + problem;
    return cause == null
        ? new InvalidInputException(message)
        : new InvalidInputException(message, cause);
  }
}
