package dev.volterra.io.internal.table;

import com.google.common.base.CharMatcher;
import dev.volterra.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a file, without blank ones and comments. Comments are taken out before the parser
 * sees them, so that a quotation mark in one means nothing, and a quoted "#" starts none.
 */
final class RowReader implements AutoCloseable {
  /** The delimiter of a file of one column. */
  static final char NO_DELIMITER = '\u001f';

  /**
   * With white space: a stray byte-order mark, a zero-width space, and the end-of-file mark of DOS.
   */
  private static final CharMatcher PADDING =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\ufeff\u200b\u001a")).precomputed();

  private static final Pattern ERROR_FIRST =
      Pattern.compile(
          "(?s)" + Vocabulary.ERROR_VALUE + "(?:\\s*+[,;|\\t].*|\\s++[-\\d#].*| N/A.*)?");

  private final BufferedReader lines;
  private final Feed feed = new Feed();
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final char delimiter;
  private long line;

  RowReader(Reader reader, char delimiter) throws IOException {
    this.delimiter = delimiter;
    lines = new BufferedReader(reader);
    parser =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
            .setIgnoreEmptyLines(false)
            .setTrailingData(true)
            .get()
            .parse(feed);
    records = parser.iterator();
  }

  /** A spreadsheet's error values start with # too, and are missing values. */
  static boolean isComment(String trimmed) {
    return trimmed.startsWith("#") && !ERROR_FIRST.matcher(trimmed).matches();
  }

  /** The next row, or null at the end. A lone "" is a row, with one empty cell. */
  @Nullable Row next() throws IOException {
    boolean afterBlank = false;
    for (String text = lines.readLine(); text != null; text = lines.readLine()) {
      long start = ++line;
      String trimmed = PADDING.trimFrom(text);
      if (trimmed.isEmpty()) {
        afterBlank = true;
      } else if (!isComment(trimmed)) {
        Row row =
            new Row(
                start,
                split(delimiter == ' ' ? PADDING.collapseFrom(trimmed, ' ') : text),
                afterBlank);
        if (row.width() > 0 || row.cells().size() == 1) {
          return row;
        }
        afterBlank = true;
      }
    }
    return null;
  }

  private List<String> split(String text) {
    long start = line;
    feed.start(text);
    CSVRecord record;
    try {
      record = records.next();
    } catch (UncheckedIOException e) {
      throw new InvalidInputException("line " + start + ": a quotation mark is never closed", e);
    }
    List<String> cells = new ArrayList<>(record.size());
    for (int column = 0; column < record.size(); column++) {
      cells.add(PADDING.trimFrom(record.get(column)));
    }
    return cells;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  /** Gives the parser one line, and further ones only while it asks, within a quoted cell. */
  private final class Feed extends Reader {
    private String text = "";
    private int position;
    private long recordLength;

    void start(String first) {
      text = first + "\n";
      position = 0;
      recordLength = 0;
    }

    @Override
    public int read(char[] into, int offset, int most) throws IOException {
      if (position == text.length()) {
        String more = recordLength > Scan.LONGEST_LINE ? null : lines.readLine();
        if (more == null) {
          return -1;
        }
        line++;
        text = more + "\n";
        position = 0;
      }
      int count = Math.min(most, text.length() - position);
      text.getChars(position, position + count, into, offset);
      position += count;
      recordLength += count;
      return count;
    }

    @Override
    public void close() throws IOException {
      lines.close();
    }
  }
}
