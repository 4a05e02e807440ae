package dev.volterra.io.internal.table;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.internal.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads a sheet of an .xlsx workbook. A formula gives the value that was saved with it. */
final class Workbook {
  private static final int MOST_SHEET_ROWS = 1 << 20;

  /** The heap that a byte of XML may take, in the parts that are held in memory. */
  private static final int HEAP_PER_BYTE = 4;

  /** What a number format shows literally: quoted text, escapes, colours and currencies. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[[^]]*+]");

  private static final Pattern DATE_PART = Pattern.compile("(?i)[ymdhs]");

  /** The built-in formats that show dates and times: ECMA-376, part 1, 18.8.30. */
  private static final Pattern DATE_FORMAT_ID =
      Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

  /** The days from 1900's and from 1904's day zero to 1970. */
  private static final int SINCE_1900 = 25_569;

  private static final int SINCE_1904 = 24_107;

  private final boolean from1904;
  private final char mark;
  private final Map<Integer, Boolean> showsDate = new HashMap<>();

  private Workbook(boolean from1904, char mark) {
    this.from1904 = from1904;
    this.mark = mark;
  }

  /** Measures the parts by unpacking them, as the sizes that an archive states may be false. */
  private static void checkSize(ZipFile zip) throws IOException {
    byte[] buffer = new byte[Scan.BUFFER];
    long total = 0;
    long held = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String name = entry.getName();
      boolean xml = name.endsWith(".xml") || name.endsWith(".rels");
      boolean isHeld = xml && name.matches("(?i).*(strings|styles|workbook)[^/]*");
      long run = 0;
      try (InputStream in = zip.getInputStream(entry)) {
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
          total += read;
          Source.checkUnpacked(total);
          held += isHeld ? read : 0;
          for (int i = 0; i < read && xml; i++) {
            run = buffer[i] == '<' ? 0 : run + 1;
          }
          if (run > Scan.LONGEST_LINE) {
            throw new InvalidInputException("a cell is longer than 1 MB, which is the limit");
          }
        }
      }
    }
    Limits.requireHeap((double) HEAP_PER_BYTE * held, "its texts and styles");
  }

  /**
   * Writes a sheet with commas between its cells, each row on the line of its number.
   *
   * @param choice picks a sheet from the names, among which hidden ones come last
   */
  static void write(ZipFile zip, ToIntFunction<List<String>> choice, char mark, Writer out)
      throws IOException {
    checkSize(zip);
    // The library fails if it is asked for formats and there are none.
    boolean styled = zip.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml"));
    try (ReadableWorkbook book =
        new ReadableWorkbook(Path.of(zip.getName()).toFile(), new ReadingOptions(styled, true))) {
      List<Sheet> sheets =
          book.getSheets()
              .sorted(
                  Comparator.comparing(sheet -> sheet.getVisibility() != SheetVisibility.VISIBLE))
              .toList();
      Sheet sheet = sheets.get(choice.applyAsInt(sheets.stream().map(Sheet::getName).toList()));
      new Workbook(book.isDate1904(), mark).write(sheet, out);
    } catch (InvalidInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw damaged(e);
    } catch (IOException e) {
      if (e.getCause() == null) {
        throw e;
      }
      throw damaged(e);
    }
  }

  /** The library reports a malformed part with whichever exception it runs into, or wraps that. */
  private static InvalidInputException damaged(Exception failure) {
    return new InvalidInputException(
        "this is not an .xlsx workbook, or a damaged one; save it again, or as CSV",
        new IOException(failure.toString()));
  }

  private void write(Sheet sheet, Writer out) throws IOException {
    try (var rows = sheet.openStream()) {
      int line = 1;
      long written = 0;
      for (var iterator = rows.iterator(); iterator.hasNext(); line++) {
        var row = iterator.next();
        if (Math.max(line, row.getRowNum()) > MOST_SHEET_ROWS) {
          throw new InvalidInputException(
              "the sheet has more rows than a workbook can; it is damaged");
        }
        for (; line < row.getRowNum(); line++) {
          out.write('\n');
        }
        for (int column = 0; column < row.getCellCount(); column++) {
          String text = text(row.getCell(column));
          // One shared text can fill any number of cells.
          written += text.length() + 1;
          Source.checkUnpacked(written);
          out.write(column == 0 ? "" : ",");
          out.write(text.isEmpty() ? "" : '"' + text.replace("\"", "\"\"") + '"');
        }
        out.write('\n');
      }
    }
  }

  private String text(@Nullable Cell cell) {
    if (cell == null || cell.getType() == CellType.EMPTY) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      String text = cell.getType() == CellType.ERROR ? "#N/A" : cell.getText();
      return text.replace('\n', ' ').replace('\r', ' ');
    }
    double days = number.doubleValue();
    if (!isDate(cell) || Math.abs(days) > 3e6) {
      return number.toString().replace('.', mark);
    }
    long millis = Math.round((days - (from1904 ? SINCE_1904 : SINCE_1900)) * Dates.DAY * 1000);
    LocalDateTime time = LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC);
    if (days >= 0 && days < 1) {
      return time.toLocalTime().toString();
    }
    return days == Math.rint(days) ? time.toLocalDate().toString() : time.toString();
  }

  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    String format = cell.getDataFormatString();
    return id != null
        && showsDate.computeIfAbsent(
            id,
            key ->
                DATE_FORMAT_ID.matcher(key.toString()).matches()
                    || (format != null
                        && DATE_PART.matcher(LITERAL.matcher(format).replaceAll("")).find()));
  }
}
