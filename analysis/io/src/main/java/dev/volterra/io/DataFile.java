package dev.volterra.io;

import dev.volterra.InvalidInputException;
import dev.volterra.io.internal.model.DataSource;
import java.nio.file.Path;

/**
 * A table as the command line reads it: delimited text, a workbook, JSON or a NumPy array, packed
 * or not. It is immutable, and the file is read anew for each result.
 *
 * <p>Keys are named as the command's flags, so where a message advises {@code --column Close}, call
 * {@code with("column", "Close")}.
 */
public interface DataFile {
  /** Returns the table in this file, whose first bytes tell its format. */
  static DataFile of(Path file) {
    return DataSource.of(file);
  }

  /**
   * Returns this file with a key set as its flag would set it.
   *
   * <ul>
   *   <li>For any table: {@code where}, {@code sheet}, {@code decimal} and {@code missing-code}.
   *   <li>For a series: {@code column}, {@code time}, {@code dt}, {@code missing} and {@code log},
   *       which is {@code "true"} or {@code "false"}.
   *   <li>For quotes: {@code quote-columns}, {@code quote-unit}, {@code valuation-date}, {@code
   *       type}, {@code spot}, {@code rate} and {@code dividend}.
   * </ul>
   */
  DataFile with(String key, String value);

  /**
   * Reads one column as a series.
   *
   * @throws InvalidInputException if the file cannot be read, or leaves open how
   */
  Series series();

  /**
   * Reads the rows as option quotes.
   *
   * @throws InvalidInputException if the file cannot be read, or leaves open how
   */
  Quotes quotes();

  /**
   * Reads the rows as options on the VIX, whose forwards are its futures. They come from a column
   * or from put–call parity, and never from a spot.
   *
   * @throws InvalidInputException if the file cannot be read, or leaves open how
   */
  Quotes vixQuotes();
}
