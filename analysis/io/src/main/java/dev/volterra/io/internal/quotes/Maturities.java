package dev.volterra.io.internal.quotes;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.table.Dates;
import dev.volterra.io.internal.table.Kind;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads each row's maturity in years: as it stands, from days, or from a date or a symbol. */
final class Maturities {
  static final double LONGEST_YEARS = 50;

  /** Spreadsheets count days since 1900, and have passed this since 1982. */
  private static final double LEAST_SERIAL_DATE = 30_000;

  private static final Pattern TENOR =
      Pattern.compile(
          "(?i)(\\d++(?:\\.\\d++)?)"
              + " ?(?:(d)(?:ays?)?|(w)(?:k|eeks?)?|(m)(?:o|onths?)?|(y)(?:r|ears?)?)");

  /** In years, by the groups of the units in {@link #TENOR}. */
  private static final List<Double> UNITS =
      List.of(1 / QuoteDay.DAYS_IN_A_YEAR, 7 / QuoteDay.DAYS_IN_A_YEAR, 1.0 / 12, 1.0);

  private final Table table;
  private final Roles roles;
  private final Optional<Role> role;
  private final ToDoubleFunction<Row> years;
  private final String reading;
  private final Optional<QuoteDay> counted;

  /** Finds the column, and reads every date in the file to settle how they are written. */
  Maturities(Table table, List<Row> rows, Roles roles, Preamble above, Settings settings) {
    this.table = table;
    this.roles = roles;
    Optional<String> oneDay = oneDay(rows);
    role = roles.first(Role.MATURITY, Role.DAYS, Role.SYMBOL, Role.EXPIRY);
    if (role.isEmpty() && above.expiry().isEmpty()) {
      throw roles.lacking(
          "the maturity", "maturity=NAME for years, days=NAME or expiry=NAME for dates");
    }
    Supplier<QuoteDay.Clues> clues =
        () ->
            new QuoteDay.Clues(
                settings.find(Flag.VALUATION_DATE, QuoteDay::parse),
                oneDay,
                above.date(),
                stamps(rows));
    if (role.isEmpty()) {
      QuoteDay day = QuoteDay.of(clues.get(), List.of(above.expiry().get()), false);
      years = row -> day.yearsTo(above.expiry().get());
      reading = dated("the expiry above the header", day);
      counted = Optional.of(day);
      return;
    }
    int column = roles.column(role.get());
    String name = roles.name(role.get());
    if (role.get() == Role.SYMBOL) {
      boolean deribit =
          rows.stream()
              .anyMatch(
                  row -> Symbol.parse(row.cell(column)).filter(Symbol::onDeribit).isPresent());
      QuoteDay day = QuoteDay.of(clues.get(), List.of(), deribit);
      years =
          row ->
              Symbol.parse(row.cell(column))
                  .map(symbol -> day.yearsTo(symbol.expiry()))
                  .orElse(Double.NaN);
      reading = dated("expiries from the symbols in " + name, day);
      counted = Optional.of(day);
    } else if (holdsDates(column)) {
      QuoteDay day = QuoteDay.of(clues.get(), cells(rows, column), false);
      years = row -> day.yearsTo(row.cell(column));
      reading = dated("expiries from " + name, day);
      counted = Optional.of(day);
    } else {
      boolean days = role.get() == Role.DAYS;
      ToDoubleFunction<Row> numbers = roles.numbers(role.get());
      years =
          row ->
              tenor(row.cell(column))
                  .orElseGet(
                      () -> numbers.applyAsDouble(row) / (days ? QuoteDay.DAYS_IN_A_YEAR : 1));
      reading =
          "maturities from " + name + (days ? ", in days of which a year has 365" : ", in years");
      counted = Optional.empty();
    }
  }

  /** The years of a tenor such as "3M" or "2 weeks". */
  static OptionalDouble tenor(String cell) {
    Matcher match = TENOR.matcher(cell);
    return IntStream.range(0, match.matches() ? UNITS.size() : 0)
        .filter(unit -> match.group(2 + unit) != null)
        .mapToDouble(unit -> Double.parseDouble(match.group(1)) * UNITS.get(unit))
        .findFirst();
  }

  static String dated(String expiries, QuoteDay day) {
    return expiries + ", at 365 days a year from " + day;
  }

  /** How the column is read, for a note. */
  String reading() {
    return reading;
  }

  /** NaN if it is missing. */
  double read(Row row) {
    double value = years.applyAsDouble(row);
    if (value > LONGEST_YEARS) {
      throw table.refusal(
          row,
          role.map(roles::column).orElse(0),
          "a maturity of "
              + Words.rounded(value, 5)
              + " years is not plausible; "
              + (value > LEAST_SERIAL_DATE
                  ? "if these are a spreadsheet's dates, format the column as dates and save it"
                      + " again"
                  : "if the column holds days, give " + Roles.FLAG + " days=NAME"));
    }
    return value;
  }

  /**
   * The date of each maturity, where the file gives it, even if only beside the maturity itself.
   */
  Map<Double, String> dates(List<Row> rows) {
    Optional<Integer> beside = roles.first(Role.EXPIRY).map(roles::column).filter(this::holdsDates);
    Map<Double, String> dates = new HashMap<>();
    for (Row row : rows) {
      dates.computeIfAbsent(
          read(row),
          maturity ->
              counted
                  .map(day -> day.dateAfter(maturity))
                  .or(
                      () ->
                          beside
                              .map(row::cell)
                              .filter(cell -> !table.isMissing(cell))
                              .map(QuoteDay::spelling))
                  .orElse(null));
    }
    return dates;
  }

  /** The date that all rows have, if there is a column for it. */
  private Optional<String> oneDay(List<Row> rows) {
    if (!roles.has(Role.DATE)) {
      return Optional.empty();
    }
    int column = roles.column(Role.DATE);
    List<Row> dated = rows.stream().filter(row -> !table.isMissing(row.cell(column))).toList();
    for (Row row : dated) {
      String cell = row.cell(column);
      String first = dated.get(0).cell(column);
      if (!cell.equals(first)
          && !QuoteDay.withoutClock(cell).equals(QuoteDay.withoutClock(first))) {
        throw table.refusal(
            row,
            column,
            "the quotes are of several days; choose one with --where "
                + Words.quote(table.name(column) + "=" + cell));
      }
    }
    return dated.stream().map(row -> row.cell(column)).findFirst();
  }

  private List<String> stamps(List<Row> rows) {
    return Slot.all().stream()
        .filter(
            slot -> slot.role() == (roles.has(Role.TIMESTAMP) ? Role.TIMESTAMP : Role.LAST_TRADE))
        .filter(roles::has)
        .flatMap(slot -> cells(rows, roles.column(slot)).stream())
        .filter(cell -> !Dates.isClock(cell))
        .toList();
  }

  private List<String> cells(List<Row> rows, int column) {
    return rows.stream()
        .map(row -> row.cell(column))
        .distinct()
        .filter(cell -> !table.isMissing(cell))
        .toList();
  }

  private boolean holdsDates(int column) {
    return table.kind(column) == Kind.DATE
        || table.sample(column).stream()
            .allMatch(row -> row.cell(column).matches("(19|20)\\d{6}|1\\d{9}(\\d{3})?"));
  }
}
