package dev.volterra.io.internal.table;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.volterra.internal.Words;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it, such as $1,234.50, (3.5) or 4,5 %.
 *
 * @param plain the number as Java writes it
 * @param unit its currency or percent sign, or nothing
 */
record Numeral(String plain, String unit) {
  private static final int LONGEST = 400;

  static boolean isNumber(String cell) {
    return read(cell, '.') != null || read(cell, ',') != null;
  }

  /** Null if the cell is no number with this decimal mark. */
  static @Nullable Numeral read(String cell, char mark) {
    if (cell.length() > LONGEST) {
      return null;
    }
    if (mark == '.' && Words.isDecimal(cell)) {
      return new Numeral(cell, "");
    }
    Matcher parts = Patterns.DRESSED.matcher(narrowed(cell));
    if (!parts.matches()) {
      return null;
    }
    String dress = parts.group(1) + parts.group(3);
    String signs = dress.replaceAll("[^-+()]", "");
    String unit = dress.replaceAll("[-+()\\h]", "");
    String digits = ungrouped(parts.group(2), mark);
    if (digits == null
        || !List.of("", "+", "-", "()").contains(signs)
        || !Patterns.UNIT.matcher(unit).matches()) {
      return null;
    }
    return new Numeral(signs.isEmpty() || signs.equals("+") ? digits : "-" + digits, unit);
  }

  boolean isPercent() {
    return unit.equals("%");
  }

  double value() {
    if (!isPercent()) {
      return NumberInput.parseDouble(plain, true);
    }
    // Moving the point rounds once; dividing would round twice.
    boolean exponent = plain.contains("e") || plain.contains("E");
    return exponent ? Double.parseDouble(plain) / 100 : Double.parseDouble(plain + "e-2");
  }

  /** With the minus sign, and the full-width forms of East Asian keyboards, as in ASCII. */
  private static String narrowed(String cell) {
    char[] text = cell.replace('\u2212', '-').toCharArray();
    for (int i = 0; i < text.length; i++) {
      text[i] =
          text[i] >= '\uff01' && text[i] <= '\uff5e' ? (char) (text[i] - '\uff01' + '!') : text[i];
    }
    return new String(text);
  }

  private static @Nullable String ungrouped(String text, char mark) {
    int end = text.indexOf(mark) < 0 ? text.length() : text.indexOf(mark);
    String whole = text.substring(0, end);
    if (Patterns.GROUPED.matcher(whole).matches()) {
      whole = whole.replaceAll("\\D", "");
    } else if (mark == ',' && whole.contains(".")) {
      return null;
    }
    String plain = whole + text.substring(end).replace(mark, '.');
    return Words.isDecimal(plain) ? plain : null;
  }

  /** Compiled only if a number is not plain. */
  private static final class Patterns {
    /** What stands before the figures, the figures, and what stands after them. */
    static final Pattern DRESSED =
        Pattern.compile(
            "([-+(\\h\\p{Sc}A-Z%]{0,8}+)([.,]?\\d(?:.*\\d)?[.,]?)([-)\\h\\p{Sc}A-Z%]{0,8}+)");

    static final Pattern UNIT =
        Pattern.compile("|%|[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|NOK|DKK");

    /** Thousands set apart by one kind of separator, or lakhs and crores by commas. */
    static final Pattern GROUPED =
        Pattern.compile(
            "[1-9]\\d{0,2}([.,'"
                + " \u00a0\u202f\u2019])\\d{3}(\\1\\d{3})*+|[1-9]\\d?(,\\d\\d)+,\\d{3}");
  }
}
