package dev.volterra.io.internal.table;

import dev.volterra.InvalidInputException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** A curve's times and their values, in the order of its file. The times need not be even. */
public record Points(double[] times, double[] values) {
  private static final int BYTES_PER_ROW = 200;

  /** Reads two columns of numbers from the named file, or from the stream if the name is "-". */
  public static Points read(
      String name,
      InputStream standardInput,
      Optional<Character> decimalMark,
      Consumer<String> notes) {
    return Table.read(
        name,
        standardInput,
        Selection.all(decimalMark),
        Names::isTime,
        new Messages(notes, notes),
        Points::of);
  }

  private static Points of(Table table) {
    List<Integer> columns = columns(table);
    int time = columns.get(0);
    if (table.kind(time) == Kind.DATE
        || (table.name(time).equalsIgnoreCase("date")
            && table.sample().stream().allMatch(row -> row.cell(time).matches("\\d{5,8}")))) {
      throw new InvalidInputException(
          "a curve's times are numbers in the model's unit, such as years from today, and not"
              + " dates");
    }
    NumberColumn timeCells = table.numbers(time);
    NumberColumn valueCells = table.numbers(columns.get(1));
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    table.forEach(
        BYTES_PER_ROW,
        row -> {
          times.add(timeCells.require(row));
          values.add(valueCells.require(row));
        });
    return new Points(times.build().toArray(), values.build().toArray());
  }

  /** The time, which is the first unless the header says otherwise, and the value. */
  private static List<Integer> columns(Table table) {
    int width = table.width();
    List<Integer> columns =
        table
            .columns()
            .filter(column -> width == 2 || table.kind(column) == Kind.NUMBER)
            .boxed()
            .toList();
    Predicate<Integer> isTime =
        column ->
            Names.isTime(table.name(column))
                || table.name(column).matches("(?i)(times?|years|maturity|expiry|tenor)\\b.*");
    // Beside a column of labels, two of numbers could as well be a bid and an ask.
    if (columns.size() != 2 || (width > 2 && columns.stream().noneMatch(isTime))) {
      throw new InvalidInputException(
          "a curve needs two columns, the time and the value, but there "
              + (width == 1 ? "is 1" : "are " + width));
    }
    return isTime.test(columns.get(1)) && !isTime.test(columns.get(0))
        ? List.of(columns.get(1), columns.get(0))
        : columns;
  }
}
