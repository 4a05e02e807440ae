package dev.volterra.cli.internal.output;

import java.util.Arrays;
import java.util.List;

/**
 * A column of a result.
 *
 * @param digits the significant digits that people are shown; 0 for a column for programs alone
 */
public record Column(String name, int digits) {
  public static Column of(String name) {
    return new Column(name, name.contains("standard_error") || name.startsWith("se_") ? 2 : 6);
  }

  public static List<Column> all(String names) {
    return Arrays.stream(names.split(",", -1)).map(Column::of).toList();
  }

  public static Column detail(String name) {
    return new Column(name, 0);
  }
}
