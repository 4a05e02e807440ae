package dev.volterra.io.internal.data;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.table.Kind;
import dev.volterra.io.internal.table.Messages;
import dev.volterra.io.internal.table.Names;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Selection;
import dev.volterra.io.internal.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Watches the columns that may name a series, so that two series are not joined unnoticed. */
final class Labels {
  private static final Pattern IDENTIFIER =
      Pattern.compile(
          "(?i)\\W*+(?:\\w+[_"
              + " .])?(?:sym|symbol|ticker|isin|cusip|permno|ric|series|instrument|asset|security|stock|pair|currency|country|geo|region|station|site|entity|indicator|variable|path|name|id)(?:[_"
              + " .]?(?:id|name|code))?\\W*+");

  /** Over numbers, other names such as "stock" may as well head a quantity. */
  private static final Pattern NUMBERED =
      Pattern.compile("(?i).*(?:id|code|permno|cusip|path|station|site|series|symbol|ticker)\\W*+");

  private static final Pattern REMARK =
      Pattern.compile(
          "(?i).*(?:status|flag|note|comment|remark|quality|qualifier|month|quarter|season|regime|_cd$).*");
  private static final int MOST_KEPT = 10_000;

  /** Fewer rows than this under one label, on average, are no series. */
  private static final int LEAST_BLOCK = 5;

  private static final class Column {
    private final int index;
    private final boolean identifier;
    private final Set<String> labels = new LinkedHashSet<>();
    private String last = "";
    private long blocks;
    private long rows;

    Column(int index, boolean identifier) {
      this.index = index;
      this.identifier = identifier;
    }
  }

  private final Table table;
  private final List<Column> columns = new ArrayList<>();

  Labels(Table table, List<Integer> unused) {
    this.table = table;
    for (int column : unused) {
      String name = table.name(column);
      boolean identifier =
          IDENTIFIER.matcher(name).matches()
              && (table.kind(column) == Kind.TEXT || NUMBERED.matcher(name).matches());
      if (!table.isFiltered(column)
          && (identifier || (table.kind(column) == Kind.TEXT && !REMARK.matcher(name).matches()))) {
        columns.add(new Column(column, identifier));
      }
    }
    columns.sort(Comparator.comparing(column -> !column.identifier));
  }

  void add(Row row) {
    for (Column column : columns) {
      String label = row.cell(column.index);
      column.rows++;
      if (!label.equals(column.last) && !table.isMissing(label)) {
        column.blocks++;
        column.last = label;
        if (column.labels.size() < MOST_KEPT) {
          column.labels.add(label);
        }
      }
    }
  }

  /** What to do about a row, not yet added, that breaks the order of time. */
  String advice(Row row) {
    return columns.stream()
        .filter(column -> !column.last.isEmpty() && !column.last.equals(row.cell(column.index)))
        .findFirst()
        .map(column -> "choose one series, as with " + where(column, column.last))
        .orElse(
            "choose one series with --where, sort the rows, or give --time none to take them as"
                + " they stand");
  }

  /** Refuses several names of series, and warns of other labels that come in long blocks. */
  void check(Messages messages) {
    for (Column column : columns) {
      long count = column.labels.size() < MOST_KEPT ? column.labels.size() : column.blocks;
      if (count < 2) {
        continue;
      }
      String found =
          " several series, as "
              + Words.quote(table.name(column.index))
              + " has "
              + Names.listed(column.labels.stream().limit(5))
              + (count > 5 ? " and more" : "")
              + "; choose one, as with "
              + where(column, column.labels.iterator().next())
              + ", or join them with "
              + where(column, Selection.ANY);
      if (column.identifier && 2 * count <= column.rows) {
        throw new InvalidInputException("it holds" + found);
      }
      if (count == column.blocks && LEAST_BLOCK * count <= column.rows) {
        messages.warn("the rows may be" + found);
        return;
      }
    }
  }

  private String where(Column column, String label) {
    String condition =
        (table.isNamed(column.index)
                ? table.name(column.index)
                : Integer.toString(column.index + 1))
            + "="
            + label;
    return "--where " + (condition.matches("[\\w.=/-]{1,60}") ? condition : Words.quote(condition));
  }
}
