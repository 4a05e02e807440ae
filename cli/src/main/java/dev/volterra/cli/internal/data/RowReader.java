package dev.volterra.cli.internal.data;

import com.google.common.base.CharMatcher;
import dev.volterra.InvalidInputException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of a file, without blank ones and comments. */
final class RowReader implements AutoCloseable {
  /** The delimiter of a file of one column. */
  static final char NO_DELIMITER = '\u001f';

  /**
   * With white space: a stray byte-order mark, a zero-width space, and the end-of-file mark of DOS.
   */
  private static final CharMatcher PADDING =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\ufeff\u200b\u001a")).precomputed();

  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final char delimiter;

  RowReader(Reader reader, char delimiter) throws IOException {
    this.delimiter = delimiter;
    parser =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
            .setTrailingData(true)
            .get()
            .parse(reader);
    records = parser.iterator();
  }

  /** The next row, or null at the end. */
  @Nullable Row next() {
    while (hasNext()) {
      CSVRecord record = records.next();
      List<String> cells = new ArrayList<>(record.size());
      for (int column = 0; column < record.size(); column++) {
        String cell = PADDING.trimFrom(record.get(column));
        if (delimiter != ' ' || !cell.isEmpty()) {
          cells.add(cell);
        }
      }
      Row row = new Row(parser.getCurrentLineNumber(), cells);
      if (row.width() > 0 && !isComment(row.cell(0))) {
        return row;
      }
    }
    return null;
  }

  /** A spreadsheet's error values start with # too, and are missing values. */
  private static boolean isComment(String cell) {
    return cell.startsWith("#") && !cell.matches("#(N/?A|[A-Z/0]+[!?]|NV|#{4,})");
  }

  private boolean hasNext() {
    long line = parser.getCurrentLineNumber() + 1;
    try {
      return records.hasNext();
    } catch (UncheckedIOException e) {
      throw new InvalidInputException("line " + line + ": a quotation mark is never closed", e);
    }
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
