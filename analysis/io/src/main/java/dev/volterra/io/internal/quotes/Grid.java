package dev.volterra.io.internal.quotes;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.table.Dates;
import dev.volterra.io.internal.table.NumberColumn;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a grid of volatilities with tenors along one edge, and moneyness or strikes along the
 * other.
 */
final class Grid {
  private static final Pattern LEVEL =
      Pattern.compile("(?i)(atm)f?(?: .*)?|(?:k ?= ?)?([-+]?\\d++(?:[.,]\\d++)?) ?(%)?");

  private static final Pattern DELTA =
      Pattern.compile("(?i)\\d++ ?(?:d|delta|\u0394) ?(?:[cp]|call|put|rr|bf)\\b.*");
  private static final Pattern OF_STRIKES = Pattern.compile("(?i)\\W*+(?:strike|moneyness|k\\b).*");

  /**
   * One volatility, with its place on both edges as it is written. A marked one had a percent sign.
   */
  private record Cell(String tenor, String level, double value, boolean marked, Row row) {}

  private final Table table;
  private final List<Row> rows;
  private final List<String> heading;
  private final boolean transposed;

  /** The heading holds numbers, so it may have been taken for the first row. */
  private Grid(Table table, List<Row> all) {
    this.table = table;
    boolean headed =
        table.hasHeader()
            && table.columns().skip(1).mapToObj(table::name).filter(Grid::isPlace).count() >= 2;
    heading = headed ? table.columns().mapToObj(table::name).toList() : all.get(0).cells();
    rows = headed ? all : all.subList(1, all.size());
    transposed =
        heading.stream().skip(1).filter(Grid::isTenor).count() >= 2
            || (OF_STRIKES.matcher(heading.get(0)).matches()
                && rows.stream().noneMatch(row -> isTenor(row.cell(0))));
  }

  /** The table as a grid, if it is one. */
  static Optional<Grid> of(Table table, List<Row> rows) {
    Grid grid = new Grid(table, rows);
    if (Stream.concat(grid.heading.stream(), table.columns().mapToObj(table::name))
        .anyMatch(cell -> DELTA.matcher(cell).matches())) {
      throw new InvalidInputException(
          "the grid is by delta, whose strikes depend on the market's convention; give it by"
              + " moneyness or by strike");
    }
    // A table of numbers with no heading has a number in its corner too.
    return grid.columns().count() >= 2
            && !LEVEL.matcher(grid.heading.get(0)).matches()
            && grid.rows.stream().anyMatch(row -> isPlace(row.cell(0)))
        ? Optional.of(grid)
        : Optional.empty();
  }

  Listed read(Forwards forwards, Preamble above, Settings settings, Flaws flaws) {
    List<Cell> cells = cells();
    List<String> dates = cells.stream().map(Cell::tenor).distinct().filter(Grid::isDate).toList();
    Optional<QuoteDay> day =
        dates.isEmpty()
            ? Optional.empty()
            : Optional.of(
                QuoteDay.of(
                    new QuoteDay.Clues(
                        settings.find(Flag.VALUATION_DATE, QuoteDay::parse),
                        Optional.empty(),
                        above.date(),
                        List.of()),
                    dates,
                    false));
    double unit = unit(cells, settings);
    Levels levels = levels(cells, forwards);
    List<Option> options = new ArrayList<>();
    for (Cell cell : cells) {
      double maturity = years(cell.tenor, day);
      Option.Stated stated = forwards.read(cell.row, maturity);
      double value = cell.marked ? cell.value : cell.value / unit;
      Option option =
          new Option(
              maturity,
              levels.strike(cell.level, stated),
              Optional.empty(),
              value,
              value,
              "",
              stated);
      Flaws.of(option, false)
          .ifPresentOrElse(flaw -> flaws.add(flaw, 1), () -> options.add(option));
    }
    String tenors = transposed ? "tenors along the top" : "tenors down the first column";
    return new Listed(
        options,
        List.of(),
        List.of(),
        false,
        "a grid of implied volatilities" + (unit == 1 ? "" : " in percent"),
        day.map(found -> Maturities.dated(tenors, found)).orElse(tenors)
            + "; "
            + levels.reading(forwards),
        levels == Levels.STRIKES || !forwards.isAssumed(),
        dates.stream()
            .map(date -> years(date, day))
            .distinct()
            .collect(
                Collectors.toMap(years -> years, years -> day.orElseThrow().dateAfter(years))));
  }

  /** What the numbers along the other edge are. */
  private enum Levels {
    STRIKES,
    RATIOS,
    PERCENT,
    OFFSETS,
    LOGARITHMS;

    double strike(String cell, Option.Stated stated) {
      Matcher match = LEVEL.matcher(cell);
      double base = stated.spot() > 0 ? stated.spot() : stated.forward();
      if (!match.matches() || match.group(1) != null) {
        return !match.matches() ? Double.NaN : this == LOGARITHMS ? stated.forward() : base;
      }
      return switch (this) {
        case STRIKES -> number(cell);
        case RATIOS -> base * number(cell);
        case PERCENT -> base * number(cell) / 100;
        case OFFSETS -> base * (1 + number(cell) / 100);
        case LOGARITHMS -> stated.forward() * Math.exp(number(cell));
      };
    }

    String reading(Forwards forwards) {
      String base = forwards.hasSpot() ? "spot" : "forward";
      return switch (this) {
        case STRIKES -> "strikes along the other edge";
        case RATIOS -> "strikes as multiples of the " + base;
        case PERCENT -> "strikes in percent of the " + base;
        case OFFSETS -> "strikes in percent above the " + base;
        case LOGARITHMS -> "strikes as log(strike / forward)";
      };
    }
  }

  private Levels levels(List<Cell> cells, Forwards forwards) {
    List<String> written = cells.stream().map(Cell::level).distinct().toList();
    DoubleSummaryStatistics range =
        written.stream().mapToDouble(Grid::number).filter(Double::isFinite).summaryStatistics();
    boolean percent = written.stream().anyMatch(cell -> cell.contains("%"));
    if (range.getMin() <= 0) {
      return percent || range.getMin() < -5 ? Levels.OFFSETS : Levels.LOGARITHMS;
    }
    String corner = heading.get(0).toLowerCase(Locale.ROOT);
    if (percent || (corner.contains("strike") && !forwards.isAssumed())) {
      return percent ? Levels.PERCENT : Levels.STRIKES;
    }
    if (range.getMin() <= 1 && range.getMax() >= 1 && range.getMax() < 5) {
      return Levels.RATIOS;
    }
    return range.getMin() <= 100 && range.getMax() >= 100 ? Levels.PERCENT : Levels.STRIKES;
  }

  /** What a cell is to be divided by. No grid holds prices, so a large number is in percent. */
  private double unit(List<Cell> cells, Settings settings) {
    Optional<QuoteValues.Unit> given =
        settings.find(Flag.QUOTE_UNIT, text -> Settings.toChoice(text, QuoteValues.Unit.class));
    if (given.equals(Optional.of(QuoteValues.Unit.PRICE))) {
      throw new InvalidInputException(
          "a grid must hold volatilities; give prices with an option in each row");
    }
    List<Cell> filled = cells.stream().filter(cell -> cell.value > 0 && !cell.marked).toList();
    boolean large =
        !filled.isEmpty() && Option.median(filled, Cell::value) > Plausibility.HIGHEST_VOLATILITY;
    return given.map(QuoteValues.Unit.PERCENT::equals).orElse(large) ? 100 : 1;
  }

  private double years(String tenor, Optional<QuoteDay> day) {
    if (isDate(tenor)) {
      return day.orElseThrow().yearsTo(tenor);
    }
    String corner = heading.get(0).toLowerCase(Locale.ROOT);
    double perYear =
        corner.matches(".*(?:day|dte).*")
            ? QuoteDay.DAYS_IN_A_YEAR
            : corner.contains("month") ? 12 : 1;
    double years = Maturities.tenor(tenor).orElseGet(() -> number(tenor) / perYear);
    if (years > Maturities.LONGEST_YEARS) {
      throw new InvalidInputException(
          "a maturity of %s years is not plausible; write the tenors with their unit, as in 30D or 3M"
              .formatted(Words.rounded(years, 4)));
    }
    return years;
  }

  private List<Cell> cells() {
    List<Cell> cells = new ArrayList<>();
    for (int column : columns().toArray()) {
      NumberColumn numbers = table.numbers(column);
      for (Row row : rows) {
        String top = heading.get(column);
        cells.add(
            new Cell(
                transposed ? top : row.cell(0),
                transposed ? row.cell(0) : top,
                numbers.read(row),
                row.cell(column).contains("%"),
                row));
      }
    }
    return cells;
  }

  private IntStream columns() {
    return IntStream.range(1, heading.size()).filter(column -> isPlace(heading.get(column)));
  }

  private static double number(String cell) {
    Matcher match = LEVEL.matcher(cell);
    return match.matches() && match.group(2) != null
        ? Double.parseDouble(match.group(2).replace(',', '.'))
        : Double.NaN;
  }

  private static boolean isPlace(String cell) {
    return isTenor(cell) || LEVEL.matcher(cell).matches();
  }

  private static boolean isTenor(String cell) {
    return Maturities.tenor(cell).isPresent() || isDate(cell);
  }

  private static boolean isDate(String cell) {
    return (!Words.isDecimal(cell) || cell.matches("(19|20)\\d{6}"))
        && !(Double.isNaN(Dates.seconds(cell, true)) && Double.isNaN(Dates.seconds(cell, false)));
  }
}
