package dev.volterra.cli.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Aligned columns. A long result takes its widths from its first rows, and then streams. */
final class TableSink implements Sink {
  private static final int HELD_ROWS = 2000;

  /** The widest that a rounded number gets. */
  private static final int NUMBER_WIDTH = 12;

  private final OutputStream out;
  private final Display display;
  private int @Nullable [] widths;

  TableSink(OutputStream out, List<Column> columns, boolean swept) {
    this.out = out;
    display = new Display(columns, swept);
  }

  static void print(OutputStream out, Provenance.Appendix appendix) throws IOException {
    if (!appendix.isForPeople()) {
      return;
    }
    TableSink table = new TableSink(out, appendix.columns(), appendix.swept());
    out.write('\n');
    for (Rows rows : appendix.parts()) {
      table.write(rows);
    }
    table.flush(0);
  }

  @Override
  public void write(Rows rows) throws IOException {
    for (int row = 0; row < rows.count(); row++) {
      display.add(rows, row);
      if (display.rows().size() == HELD_ROWS) {
        flush(NUMBER_WIDTH);
      }
    }
  }

  @Override
  public void finish(Provenance provenance) throws IOException {
    flush(0);
    for (Provenance.Appendix appendix : provenance.appendices()) {
      print(out, appendix);
    }
  }

  private void flush(int leastWidth) throws IOException {
    List<List<String>> lines = display.rows();
    if (widths == null) {
      lines.add(0, display.header());
      widths =
          IntStream.range(0, display.header().size())
              .map(
                  column ->
                      Math.max(
                          leastWidth,
                          lines.stream()
                              .mapToInt(line -> line.get(column).length())
                              .max()
                              .orElse(0)))
              .toArray();
    }
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      StringBuilder row = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = line.get(column);
        String gap = " ".repeat(Math.max(0, widths[column] - cell.length()));
        row.append(display.isText(column) ? cell + gap : gap + cell).append("  ");
      }
      text.append(row.toString().stripTrailing()).append('\n');
    }
    out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    lines.clear();
  }
}
