package dev.volterra.cli.internal.data;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The trimmed cells of one record, and its line in the file. */
record Row(long line, List<String> cells) {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", ".", "-", "--", "?");

  static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells up to the last that is not empty. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }
}
