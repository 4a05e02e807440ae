package dev.volterra.io.internal.quotes;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.table.Dates;
import dev.volterra.io.internal.table.Kind;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Reads each row's maturity in years: as it stands, from days, or from two dates. */
final class Maturities {
  private static final double DAYS_IN_A_YEAR = 365;
  private static final double LONGEST_YEARS = 50;
  private static final String DATE_FLAG = Flag.VALUATION_DATE.option();

  private final Table table;
  private final Roles roles;
  private final Role role;
  private final ToDoubleFunction<Row> years;
  private final Set<String> days = new LinkedHashSet<>();
  private final String reading;

  Maturities(Table table, Roles roles, Supplier<Optional<Double>> valuationDate) {
    this.table = table;
    this.roles = roles;
    role =
        roles
            .first(Role.MATURITY, Role.DAYS, Role.EXPIRY)
            .orElseThrow(
                () ->
                    roles.lacking(
                        "the maturity",
                        "maturity=NAME for years, days=NAME or expiry=NAME for dates"));
    if (holdsDates(roles.column(role))) {
      Optional<Double> given = valuationDate.get();
      if (given.isEmpty() && !roles.has(Role.DATE)) {
        throw new InvalidInputException(
            "the column "
                + roles.name(role)
                + " holds dates; give the day of the quotes, as in "
                + DATE_FLAG
                + " 2023-02-15");
      }
      boolean dayFirst = isDayFirst(given.isEmpty() ? List.of(role, Role.DATE) : List.of(role));
      years =
          row ->
              (day(row, role, dayFirst) - given.orElseGet(() -> day(row, Role.DATE, dayFirst)))
                  / DAYS_IN_A_YEAR;
      reading = "expiries from " + roles.name(role) + ", at 365 days a year";
    } else {
      ToDoubleFunction<Row> numbers = roles.numbers(role);
      years = row -> numbers.applyAsDouble(row) / (role == Role.DAYS ? DAYS_IN_A_YEAR : 1);
      reading =
          "maturities from "
              + roles.name(role)
              + (role == Role.DAYS ? ", in days of which a year has 365" : ", in years");
    }
  }

  /** The days since 1970 of a date that cannot be misread. */
  static double parseDate(String text) {
    double seconds = Dates.seconds(text.strip(), true);
    double other = Dates.seconds(text.strip(), false);
    if (Double.isNaN(seconds) ? Double.isNaN(other) : !Double.isNaN(other) && seconds != other) {
      throw new InvalidInputException(
          "expected a date such as 2023-02-15, but found " + Words.quote(text));
    }
    return Math.floor((Double.isNaN(seconds) ? other : seconds) / Dates.DAY);
  }

  /** How the column is read, for a note. */
  String reading() {
    return reading;
  }

  /** NaN if it is missing. */
  double read(Row row) {
    requireOneDay(row);
    double value = years.applyAsDouble(row);
    if (value > LONGEST_YEARS) {
      throw table.refusal(
          row,
          roles.column(role),
          "a maturity of %s years is not plausible; if the column holds days, give %s days=NAME"
              .formatted(Words.rounded(value, 4), Roles.FLAG));
    }
    return value;
  }

  private void requireOneDay(Row row) {
    if (roles.has(Role.DATE) && !table.isMissing(row.cell(roles.column(Role.DATE)))) {
      String cell = row.cell(roles.column(Role.DATE));
      days.add(cell.replaceFirst("[T ]+\\d{1,2}:.*", ""));
      if (days.size() > 1) {
        throw table.refusal(
            row,
            roles.column(Role.DATE),
            "the quotes are of several days; choose one with --where "
                + Words.quote(table.name(roles.column(Role.DATE)) + "=" + cell));
      }
    }
  }

  private boolean holdsDates(int column) {
    return table.kind(column) == Kind.DATE
        || table.sample(column).stream().allMatch(row -> row.cell(column).matches("(19|20)\\d{6}"));
  }

  /** Refuses dates that read both as day/month and as month/day. */
  private boolean isDayFirst(List<Role> dated) {
    List<String> cells =
        dated.stream()
            .map(roles::column)
            .flatMap(column -> table.sample(column).stream().map(row -> row.cell(column)))
            .distinct()
            .toList();
    boolean dayFirst = cells.stream().noneMatch(cell -> Double.isNaN(Dates.seconds(cell, true)));
    boolean monthFirst = cells.stream().noneMatch(cell -> Double.isNaN(Dates.seconds(cell, false)));
    Optional<String> open =
        cells.stream()
            .filter(
                cell ->
                    Dates.seconds(cell, true) != Dates.seconds(cell, false)
                        && !cell.matches("\\d+\\. ?\\d+\\..*"))
            .findFirst();
    if (dayFirst && monthFirst && open.isPresent()) {
      throw new InvalidInputException(
          "the date "
              + Words.quote(open.get())
              + " may have the day or the month first; write the dates as 2023-02-15");
    }
    return dayFirst;
  }

  private double day(Row row, Role dated, boolean dayFirst) {
    String cell = row.cell(roles.column(dated));
    double seconds = Dates.seconds(cell, dayFirst);
    if (Double.isNaN(seconds) && !table.isMissing(cell)) {
      throw table.refusal(
          row, roles.column(dated), Words.quote(cell) + " is not a date like those above it");
    }
    return Math.floor(seconds / Dates.DAY);
  }
}
