package dev.volterra.io.internal.table;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells what a cell holds, knowing the usual signs for a missing value and the user's own. */
final class Vocabulary {
  /** A spreadsheet's error values, in English and in German. */
  static final String ERROR_VALUE = "#(?:N/?A|[A-Z/0]++[!?]|NV|#{4,}+)";

  private static final Pattern ERROR = Pattern.compile(ERROR_VALUE);
  private static final Set<String> MISSING =
      Set.of(
          "",
          "na",
          "n/a",
          "#n/a",
          "#n/a n/a",
          "n.a.",
          "<na>",
          "nan",
          "-nan",
          "nat",
          "nd",
          "null",
          "\\n",
          "none",
          "missing",
          "n.d.",
          "n/d");

  /** Dots, stars or a few dashes. A long row of dashes may rule off a total. */
  private static final Pattern SIGNS =
      Pattern.compile("[.\u2026*]++|[-\u2013\u2014\u2212?:]{1,3}+");

  private static final Pattern WORDS = Pattern.compile("^\\D*+$|\\p{L}{3}");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?(?:inf|infinity|\u221e)");

  private static final Pattern WORD_AND_DECIMAL = Pattern.compile("\\D+ -?\\d++[.,]\\d++");

  private final Set<String> codes;

  Vocabulary(List<String> missingCodes) {
    codes = Set.copyOf(missingCodes);
  }

  boolean isMissing(String cell) {
    if (codes.contains(cell)) {
      return true;
    }
    if (!cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1))) {
      return false;
    }
    return MISSING.contains(cell.toLowerCase(Locale.ROOT))
        || SIGNS.matcher(cell).matches()
        || ERROR.matcher(cell).matches();
  }

  Kind kind(String cell) {
    if (isMissing(cell)) {
      return Kind.MISSING;
    }
    return Dates.isDate(cell) ? Kind.DATE : Numeral.isNumber(cell) ? Kind.NUMBER : Kind.TEXT;
  }

  /** The kind of most of the cells that are not missing. */
  Kind kind(List<Row> rows, int column) {
    List<Kind> found =
        rows.stream()
            .map(row -> kind(row.cell(column)))
            .filter(kind -> kind != Kind.MISSING)
            .toList();
    return Stream.of(Kind.NUMBER, Kind.DATE)
        .filter(kind -> 2 * Collections.frequency(found, kind) > found.size())
        .findFirst()
        .orElse(found.isEmpty() ? Kind.MISSING : Kind.TEXT);
  }

  /** Whether it is a name or a sentence. A mistyped number or date, such as 2x, is neither. */
  boolean isLabel(String cell) {
    return !isFiguresOnly(cell)
        && WORDS.matcher(cell).find()
        && kind(cell) == Kind.TEXT
        && !INFINITY.matcher(cell).matches();
  }

  /** Whether it is more like a spoilt number than a name: "inf", or "about 1.5". */
  static boolean isSpoiltNumber(String cell) {
    return INFINITY.matcher(cell).matches() || WORD_AND_DECIMAL.matcher(cell).matches();
  }

  /** Spares the patterns on nearly every row. */
  private static boolean isFiguresOnly(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) > ':') {
        return false;
      }
    }
    return !cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1));
  }
}
