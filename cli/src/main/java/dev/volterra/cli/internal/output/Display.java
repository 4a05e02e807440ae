package dev.volterra.cli.internal.output;

import dev.volterra.internal.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The first rows of a result, rounded for people, without the columns for programs. */
public final class Display {
  private final List<Column> columns;
  private final List<Integer> shown;
  private final boolean[] textual;

  /** For each shown column, the one with its standard error, or -1. */
  private final int[] errors;

  private final List<List<String>> rows = new ArrayList<>();
  private List<@Nullable Object> lastShared = List.of();

  /** A swept parameter is the last column for programs, and the first for people. */
  Display(List<Column> columns, boolean swept) {
    this.columns = columns;
    shown =
        IntStream.range(0, columns.size())
            .filter(column -> columns.get(column).digits() > 0)
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.rotate(shown, swept ? 1 : 0);
    textual = new boolean[columns.size()];
    List<String> names = columns.stream().map(Column::name).toList();
    errors = shown.stream().mapToInt(column -> Column.errorOf(names, column)).toArray();
  }

  public List<String> header() {
    return shown.stream().map(column -> columns.get(column).name()).toList();
  }

  public List<List<String>> rows() {
    return rows;
  }

  public boolean isText(int position) {
    return textual[shown.get(position)];
  }

  void add(Rows from, int row) {
    List<@Nullable Object> values = Values.of(from, row);
    // The words of a row, such as its scheme, say which run it belongs to.
    List<@Nullable Object> shared = new ArrayList<>();
    for (int column : shown) {
      textual[column] |= values.get(column) instanceof String;
      if (columns.get(column).statedOnce() || values.get(column) instanceof String) {
        shared.add(values.get(column));
      }
    }
    boolean repeated = shared.equals(lastShared);
    lastShared = shared;
    rows.add(
        IntStream.range(0, shown.size())
            .mapToObj(
                position ->
                    repeated && columns.get(shown.get(position)).statedOnce()
                        ? ""
                        : cell(values, position))
            .toList());
  }

  private String cell(List<@Nullable Object> values, int position) {
    Object value = values.get(shown.get(position));
    if (!(value instanceof Double number)) {
      return Words.printable(Objects.toString(value, ""));
    }
    if (columns.get(shown.get(position)).digits() == Figures.ERROR_DIGITS) {
      return Figures.supported(number, number);
    }
    return errors[position] >= 0 && values.get(errors[position]) instanceof Double error
        ? Figures.supported(number, error)
        : Words.rounded(number, columns.get(shown.get(position)).digits());
  }
}
