package dev.volterra.io.internal.data;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.Series;
import dev.volterra.io.internal.table.Kind;
import dev.volterra.io.internal.table.Messages;
import dev.volterra.io.internal.table.Names;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Said;
import dev.volterra.io.internal.table.Table;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a series from a user's file. */
public final class SeriesReader {
  /** The times, under two readings, and their copy. */
  private static final int TIME_BYTES = 3 * Double.BYTES;

  private final String name;
  private final Request request;

  public SeriesReader(String name, Request request) {
    this.name = name;
    this.request = request;
  }

  /** Reads the named file, or the stream if the name is "-". */
  public Series read(InputStream standardInput) {
    Said said = new Said();
    Messages messages = said.messages();
    return Table.read(
            name,
            standardInput,
            request.selection(),
            this::isSought,
            messages,
            table -> series(table, messages))
        .with(said.remarks());
  }

  private boolean isSought(String column) {
    return request.column().map(column::equalsIgnoreCase).orElseGet(() -> Names.isTime(column));
  }

  private Observed series(Table table, Messages messages) {
    return series(
        table, request.column().map(column -> table.find(column, "--column")).orElse(-1), messages);
  }

  /** The column of values is -1 if it is still to be found. */
  private Observed series(Table table, int named, Messages messages) {
    List<Integer> block = Blocks.around(table, named);
    Clocks clocks = new Clocks(table, block, named);
    Optional<Clock> clock =
        request.time().isEmpty()
            ? clocks.find()
            : request
                .time()
                .filter(time -> !time.equals("none"))
                .map(time -> clocks.of(table.find(time, "--time")));
    List<Integer> unused = new ArrayList<>(block);
    clock.ifPresent(found -> unused.removeAll(found.columns()));
    int column = named >= 0 ? named : valueColumn(table, unused);
    if (named < 0
        && !Blocks.around(table, column).containsAll(clock.map(Clock::columns).orElse(List.of()))
        && request.time().isEmpty()) {
      return series(table, column, messages);
    }
    unused.remove(Integer.valueOf(column));
    Observations observations = new Observations(table, column, clock, unused, request);
    table.forEach(request.bytesPerRow() + (clock.isPresent() ? TIME_BYTES : 0), observations::add);
    return observations.series(messages);
  }

  private int valueColumn(Table table, List<Integer> unused) {
    List<Integer> numeric =
        unused.stream().filter(column -> table.kind(column) == Kind.NUMBER).toList();
    if (numeric.isEmpty()) {
      // A series may start below the first rows.
      numeric =
          unused.stream()
              .filter(
                  column -> table.kind(column) == Kind.MISSING && !table.sample(column).isEmpty())
              .toList();
    }
    if (numeric.isEmpty()) {
      Row first = table.sample().get(0);
      throw new InvalidInputException(
          "no column holds numbers beside the times; line "
              + first.line()
              + " starts with "
              + Words.quote(first.cell(0)));
    }
    List<Integer> quantities =
        numeric.stream().filter(column -> !isBookkeeping(table, column)).toList();
    List<Integer> choices = quantities.isEmpty() ? numeric : quantities;
    return choices.stream()
        .filter(column -> choices.size() == 1 || table.name(column).equals(request.usualColumn()))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "several columns hold numbers ("
                        + Names.listed(choices.stream().map(table::name))
                        + "); choose one with --column"
                        + (table.mayHaveDecimalCommas()
                            ? ", or give --decimal comma if the commas are decimal marks"
                            : "")));
  }

  /** A column that --where fixes, or the row numbers that R and pandas write. */
  private static boolean isBookkeeping(Table table, int column) {
    return table.isFiltered(column)
        || (table.name(column).matches("(?i)index|unnamed: 0") && Trend.of(table, column).isEven())
        || (column == 0 && table.hasHeader() && !table.isNamed(0) && Trend.of(table, 0).isStrict());
  }
}
