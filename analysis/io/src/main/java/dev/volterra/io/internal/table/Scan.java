package dev.volterra.io.internal.table;

import dev.volterra.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * Passes over a text file's bytes once, so that a file too large is refused before it is parsed.
 */
final class Scan {
  static final int MOST_ROWS = 20_000_000;
  static final String TOO_MANY_ROWS =
      "it has more than 20 million rows, which is the limit; split or thin it";
  static final int LONGEST_LINE = 1 << 20;
  static final int BUFFER = 1 << 16;

  /** Rows past the limit that may still turn out to be titles. */
  private static final int MOST_PREAMBLE = 500;

  private Scan() {}

  static void checkCell(long length) {
    if (length > LONGEST_LINE) {
      throw new InvalidInputException("a cell is longer than 1 MB, which is the limit");
    }
  }

  /**
   * Counts the lines that are neither blank nor comments, in any of the encodings, while copying.
   */
  static long countLines(InputStream in, OutputStream copy) throws IOException {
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
        throw new InvalidInputException(TOO_MANY_ROWS);
      }
      if (length > LONGEST_LINE) {
        throw new InvalidInputException(
            "a line is longer than 1 MB; put each observation on its own line");
      }
      copy.write(buffer, 0, read);
    }
    return lines;
  }
}
