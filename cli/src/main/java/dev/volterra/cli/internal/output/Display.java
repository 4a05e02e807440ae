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
  private final List<List<String>> rows = new ArrayList<>();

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
    List<String> cells = new ArrayList<>();
    for (int column : shown) {
      Object value = values.get(column);
      textual[column] |= value instanceof String;
      cells.add(
          value instanceof Double number
              ? Words.rounded(number, columns.get(column).digits())
              : Words.printable(Objects.toString(value, "")));
    }
    rows.add(cells);
  }
}
