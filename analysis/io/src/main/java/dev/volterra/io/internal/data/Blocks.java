package dev.volterra.io.internal.data;

import com.google.common.collect.Lists;
import dev.volterra.io.internal.table.Dates;
import dev.volterra.io.internal.table.Kind;
import dev.volterra.io.internal.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells tables apart that stand side by side. One ends at an empty column, or where another time
 * follows its values.
 */
final class Blocks {
  /** What pandas and spreadsheets add to a name that is taken, as in Date.1 or Date (2). */
  private static final Pattern SUFFIX = Pattern.compile("[\\W_\\d]+$");

  private Blocks() {}

  /** The columns that go with this one, or with the first table if it is -1. */
  static List<Integer> around(Table table, int value) {
    List<Integer> all = table.columns().boxed().toList();
    if (value < 0) {
      List<Integer> headed = all.stream().filter(column -> !table.isAside(column)).toList();
      return headed.stream().anyMatch(column -> isValue(table, column)) ? headed : all;
    }
    boolean timesFollow = isValue(table, 0) && isTime(table, table.width() - 1);
    List<Integer> block = new ArrayList<>();
    int time = -1;
    boolean values = false;
    boolean gap = false;
    for (int column : timesFollow ? Lists.reverse(all) : all) {
      boolean starts =
          time >= 0 && values && isTime(table, column) && (gap || isOwnTime(table, column, time));
      gap = !table.isNamed(column) && table.kind(column) == Kind.MISSING;
      if ((starts || (time >= 0 && (gap || table.isAside(column)))) && block.contains(value)) {
        break;
      }
      if (starts) {
        block.clear();
      }
      if (starts || (time < 0 && isTime(table, column))) {
        time = column;
        values = false;
      }
      values |= isValue(table, column);
      block.add(column);
    }
    return block.stream().sorted().toList();
  }

  private static boolean isTime(Table table, int column) {
    return table.kind(column) == Kind.DATE
        || (table.kind(column) == Kind.NUMBER && Clocks.isTimeLike(table.name(column)));
  }

  private static boolean isValue(Table table, int column) {
    return table.kind(column) == Kind.NUMBER && !isTime(table, column);
  }

  /** A date of issue or of expiry is none, as it neither has the first time's name nor runs on. */
  private static boolean isOwnTime(Table table, int column, int first) {
    if (table.isNamed(column) && stem(table, column).equalsIgnoreCase(stem(table, first))) {
      return true;
    }
    if (table.kind(column) != Kind.DATE || SplitTime.holdsClocks(table, column)) {
      return false;
    }
    return Stream.of(true, false)
            .anyMatch(
                dayFirst ->
                    Trend.of(
                            table.sample(column).stream()
                                .mapToDouble(row -> Dates.seconds(row.cell(column), dayFirst))
                                .toArray())
                        .isStrict())
        && table.sample().stream()
            .noneMatch(
                row -> table.isMissing(row.cell(column)) && !table.isMissing(row.cell(column + 1)));
  }

  private static String stem(Table table, int column) {
    return SUFFIX.matcher(table.name(column)).replaceFirst("");
  }
}
