package dev.volterra.cli.internal.output;

import java.util.List;
import java.util.function.BiConsumer;

/** So many rows, each computed on demand and on any thread. */
public record Rows(int count, Source source) {
  @FunctionalInterface
  public interface Source {
    void fill(int row, Cells cells);
  }

  public static <T> Rows of(List<T> items, BiConsumer<T, Cells> fill) {
    return new Rows(items.size(), (row, cells) -> fill.accept(items.get(row), cells));
  }
}
