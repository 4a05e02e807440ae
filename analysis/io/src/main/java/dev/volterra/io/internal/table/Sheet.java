package dev.volterra.io.internal.table;

import com.google.common.primitives.Ints;
import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;

/**
 * Turns a sheet's cells into text, each row on the line of its number. Empty cells cost nothing.
 */
final class Sheet {
  /** Stands for a formula with no saved value, and has the form of a spreadsheet's errors. */
  static final String UNSAVED = "#UNSAVED!";

  private static final int MOST_ROWS = 1 << 20;

  /** The days from 1900's and from 1904's day zero to 1970. */
  private static final int SINCE_1900 = 25_569;

  private static final int SINCE_1904 = 24_107;

  /** Past the year 9999, a number is no date whatever its format. */
  private static final double LAST_DAY = 3e6;

  private final List<String> texts;
  private final BitSet dateStyles;
  private final boolean from1904;
  private final CellWriter out;
  private int line = 1;
  private long unsaved;
  private int firstUnsaved;

  Sheet(List<String> texts, BitSet dateStyles, boolean from1904, CellWriter out) {
    this.texts = texts;
    this.dateStyles = dateStyles;
    this.from1904 = from1904;
    this.out = out;
  }

  void write(Xml xml) throws IOException, XMLStreamException {
    while (xml.next()) {
      if (xml.is("row")) {
        int number = Math.max(line, index(xml.attribute("r")));
        if (number > MOST_ROWS) {
          throw new InvalidInputException(
              "the sheet has more rows than a workbook can; it is damaged");
        }
        for (; line < number; line++) {
          out.row(List.of());
        }
        out.row(cells(xml));
        line++;
      }
    }
  }

  Optional<String> unsaved() {
    return unsaved == 0
        ? Optional.empty()
        : Optional.of(
            "no value is saved for "
                + Words.count(unsaved, "formula")
                + ", first on line "
                + firstUnsaved
                + "; open the workbook in a spreadsheet and save it, which computes them");
  }

  private List<String> cells(Xml xml) throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    int column = -1;
    while (xml.nextWithin("row")) {
      if (xml.is("c")) {
        column = column(xml.attribute("r"), column + 1);
        String text = cell(xml);
        if (!text.isEmpty()) {
          while (cells.size() <= column) {
            cells.add("");
          }
          cells.set(column, text);
        }
      }
    }
    return cells;
  }

  /** The column of a reference such as AB12, from 0. A cell without one follows the last. */
  private static int column(String reference, int next) {
    int number = 0;
    for (int at = 0; at < Math.min(4, reference.length()) && reference.charAt(at) >= 'A'; at++) {
      number = 26 * number + Character.toUpperCase(reference.charAt(at)) - 'A' + 1;
    }
    int column = number == 0 ? next : number - 1;
    if (column >= CellWriter.MOST_COLUMNS) {
      throw Workbook.damaged("a cell lies beyond the last column");
    }
    return column;
  }

  private String cell(Xml xml) throws XMLStreamException {
    String type = xml.attribute("t");
    int style = index(xml.attribute("s"));
    boolean formula = false;
    String value = null;
    while (xml.nextWithin("c")) {
      formula |= xml.is("f");
      if (xml.is("v")) {
        value = xml.text();
      } else if (xml.is("is")) {
        value = xml.richText();
      }
    }
    if (value == null || value.isBlank()) {
      // A formula may well give the empty text.
      if (!formula || (value != null && type.equals("str"))) {
        return "";
      }
      firstUnsaved = unsaved++ == 0 ? line : firstUnsaved;
      return UNSAVED;
    }
    return switch (type) {
      case "s" -> shared(index(value.strip()));
      case "e" -> "#N/A";
      case "b" -> String.valueOf(value.equals("1"));
      case "", "n" -> number(value.strip(), style >= 0 && dateStyles.get(style));
      default -> value;
    };
  }

  private String shared(int index) {
    if (index < 0 || index >= texts.size()) {
      throw Workbook.damaged("a text is missing");
    }
    return texts.get(index);
  }

  private String number(String value, boolean dated) {
    if (!dated || !Words.isDecimal(value) || Math.abs(Double.parseDouble(value)) > LAST_DAY) {
      return out.number(value);
    }
    double days = Double.parseDouble(value);
    long millis = Math.round((days - (from1904 ? SINCE_1904 : SINCE_1900)) * Dates.DAY * 1000);
    LocalDateTime time = LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC);
    if (days >= 0 && days < 1) {
      return time.toLocalTime().toString();
    }
    return days == Math.rint(days) ? time.toLocalDate().toString() : time.toString();
  }

  /** The whole number, or else -1. */
  private static int index(String text) {
    return Objects.requireNonNullElse(Ints.tryParse(text), -1);
  }
}
