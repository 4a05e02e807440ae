package dev.volterra.cli.internal.data;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one column's numbers, with the decimal mark that its first rows show. */
final class Decimals {
  private static final Pattern PLAIN_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final int LONGEST = 400;

  private final char mark;

  Decimals(Layout layout, int column, Optional<Character> given) {
    mark = given.orElseGet(() -> detect(layout, column));
  }

  static boolean isNumber(String cell) {
    return plain(cell, '.') != null || plain(cell, ',') != null;
  }

  double parse(String cell) {
    String plain = plain(cell, mark);
    if (plain == null) {
      throw new InvalidInputException(
          Row.isMissing(cell)
              ? "the value is missing"
                  + (cell.isEmpty() ? "" : " (" + Words.quote(cell) + ")")
                  + "; fill it in or remove the row"
              : Words.quote(cell)
                  + " is not a number"
                  + (isNumber(cell) ? " with the decimal mark '" + mark + "' of this column" : ""));
    }
    return Checks.finite(Words.quote(cell), NumberInput.parseDouble(plain, true));
  }

  /** "1,234" reads both ways. Only the habits of comma and semicolon files settle it unasked. */
  private static char detect(Layout layout, int column) {
    Row open = null;
    for (Row row : layout.sample) {
      String cell = row.cell(column);
      boolean withPoint = plain(cell, '.') != null;
      if (withPoint != (plain(cell, ',') != null)) {
        return withPoint ? '.' : ',';
      }
      open = open == null && PLAIN_GROUPS.matcher(cell).matches() ? row : open;
    }
    boolean semicolons = layout.delimiter == ';';
    if (open != null && open.cell(column).contains(",") != semicolons) {
      throw new InvalidInputException(
          "line "
              + open.line()
              + ": "
              + Words.quote(open.cell(column))
              + " may have a decimal mark or a thousands separator;"
              + " give --decimal point or --decimal comma");
    }
    return semicolons ? ',' : '.';
  }

  /** The cell as Java writes numbers, or null if it is none with this decimal mark. */
  private static @Nullable String plain(String cell, char mark) {
    if (cell.length() > LONGEST) {
      return null;
    }
    if (mark == '.' && Words.isDecimal(cell)) {
      return cell;
    }
    String text = cell.replace('\u2212', '-');
    int end = text.indexOf(mark) < 0 ? text.length() : text.indexOf(mark);
    String whole = text.substring(0, end);
    String rest = text.substring(end);
    if (Grouped.PATTERN.matcher(whole).matches()) {
      whole = whole.replaceAll("[^\\d+-]", "");
    } else if (mark == ',' && whole.contains(".")) {
      return null;
    }
    String plain = whole + rest.replace(mark, '.');
    return Words.isDecimal(plain) ? plain : null;
  }

  /** Thousands set apart by one kind of separator. */
  private static final class Grouped {
    static final Pattern PATTERN =
        Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' \u00a0\u202f\u2019])\\d{3}(\\1\\d{3})*+");
  }
}
