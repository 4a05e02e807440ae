package dev.volterra.io.internal.table;

import java.util.List;

/**
 * The trimmed cells of one record.
 *
 * @param line where it starts in the file, from 1
 * @param afterBlank whether an empty line stands before it
 */
public record Row(long line, List<String> cells, boolean afterBlank) {
  /** The cell, counted from 0; empty beyond the end of a short row. */
  public String cell(int column) {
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
