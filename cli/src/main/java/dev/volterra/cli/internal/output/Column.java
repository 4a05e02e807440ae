package dev.volterra.cli.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A column of a result.
 *
 * @param digits the most significant digits that people are shown; 0 for a column for programs
 *     alone
 * @param statedOnce whether people are shown it only on the first of the rows that share it
 */
public record Column(String name, int digits, boolean statedOnce) {
  public Column(String name, int digits) {
    this(name, digits, false);
  }

  public static Column of(String name) {
    return new Column(
        name,
        name.contains("standard_error") || name.startsWith("se_")
            ? Figures.ERROR_DIGITS
            : Figures.MOST_DIGITS);
  }

  public static List<Column> all(String names) {
    return Arrays.stream(names.split(",", -1)).map(Column::of).toList();
  }

  /** The columns of each row, and then those that a run of rows shares. */
  public static List<Column> all(String names, String shared) {
    return Stream.concat(
            all(names).stream(),
            all(shared).stream().map(each -> new Column(each.name, each.digits, true)))
        .toList();
  }

  public static Column detail(String name) {
    return new Column(name, 0);
  }

  /** The index of the column that holds the standard error of the given one, or -1. */
  static int errorOf(List<String> names, int index) {
    String name = names.get(index);
    if (index + 1 < names.size() && names.get(index + 1).endsWith("standard_error")) {
      return index + 1;
    }
    return names.indexOf(name.equals("bias_estimate") ? "bias_standard_error" : "se_" + name);
  }
}
