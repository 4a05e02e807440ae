package dev.volterra.cli.internal.output;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row as objects: a Double, a Long, a String, or null for a value that does not exist. */
final class Values implements Cells {
  private final List<@Nullable Object> values = new ArrayList<>();

  static List<@Nullable Object> of(Rows rows, int row) {
    Values cells = new Values();
    rows.source().fill(row, cells);
    return cells.values;
  }

  @Override
  public Cells number(double value) {
    values.add(Cells.exists(value) ? value : null);
    return this;
  }

  @Override
  public Cells integer(long value) {
    values.add(value);
    return this;
  }

  @Override
  public Cells text(String value) {
    values.add(value);
    return this;
  }
}
