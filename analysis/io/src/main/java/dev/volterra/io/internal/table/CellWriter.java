package dev.volterra.io.internal.table;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/**
 * Writes the cells of a workbook, an array or JSON as text with commas, for the one table reader.
 */
final class CellWriter {
  /** As many as a workbook can have. */
  static final int MOST_COLUMNS = 1 << 14;

  private static final CharMatcher SPECIAL = CharMatcher.anyOf(",\"#\r\n").precomputed();

  private final Writer out;
  private final char mark;
  private long written;

  CellWriter(Writer out, char mark) {
    this.out = out;
    this.mark = mark;
  }

  /** The cell of a number as Java writes it, with the decimal mark that the reader will expect. */
  String number(String plain) {
    return plain.replace('.', mark);
  }

  /** No cells make an empty line, and one empty cell makes a missing value. */
  void row(List<String> cells) throws IOException {
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      // One shared text can fill any number of cells.
      written += cell.length() + 1;
      Source.checkUnpacked(written);
      out.write(column == 0 ? "" : ",");
      out.write(
          SPECIAL.matchesAnyOf(cell) || (cell.isEmpty() && cells.size() == 1)
              ? '"' + cell.replace("\"", "\"\"").replace('\n', ' ').replace('\r', ' ') + '"'
              : cell);
    }
    out.write('\n');
  }
}
