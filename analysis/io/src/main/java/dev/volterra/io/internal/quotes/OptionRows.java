package dev.volterra.io.internal.quotes;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import dev.volterra.pricing.OptionType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads a table with an option in each row, or a call and a put side by side. */
final class OptionRows {
  private final Table table;
  private final List<Row> rows;
  private final Roles roles;
  private final Forwards forwards;
  private final Role strikes;
  private final ToDoubleFunction<Row> strikeColumn;
  private final Maturities maturities;
  private final Optional<OptionType> usualType;
  private final boolean onDeribit;
  private final QuoteValues values;
  private final List<Option> unquoted = new ArrayList<>();

  OptionRows(
      Table table,
      List<Row> rows,
      Roles roles,
      Forwards forwards,
      Preamble above,
      Settings settings) {
    this.table = table;
    this.rows = rows;
    this.roles = roles;
    this.forwards = forwards;
    strikes = roles.first(Role.STRIKE, Role.LOG_STRIKE, Role.SYMBOL).orElseThrow();
    strikeColumn =
        strikes == Role.SYMBOL
            ? row -> symbol(row).map(Symbol::strike).orElse(Double.NaN)
            : roles.numbers(strikes);
    maturities = new Maturities(table, rows, roles, above, settings);
    // A model file's type may be meant for price, and says nothing of these quotes.
    usualType =
        settings.isTyped(Flag.TYPE)
            ? settings.find(Flag.TYPE, text -> Settings.toChoice(text, OptionType.class))
            : Optional.empty();
    onDeribit =
        rows.stream()
            .flatMap(row -> symbol(row).stream())
            .findFirst()
            .filter(Symbol::onDeribit)
            .isPresent();
    boolean typed = roles.has(Role.TYPE) || roles.has(Role.SYMBOL) || usualType.isPresent();
    boolean paired =
        Stream.of(Role.PRICE, Role.MID).anyMatch(role -> roles.has(Slot.of(role, OptionType.PUT)))
            || rows.stream().map(this::type).flatMap(Optional::stream).distinct().count() > 1;
    values =
        new QuoteValues(
            rows,
            roles,
            new QuoteValues.Known(
                settings.find(
                    Flag.QUOTE_UNIT, text -> Settings.toChoice(text, QuoteValues.Unit.class)),
                typed,
                !forwards.isFromStrikes()
                    && (paired || forwards.ofDiscount() == Forwards.Standing.FIRM),
                onDeribit));
  }

  QuoteValues values() {
    return values;
  }

  Listed read(Flaws flaws) {
    List<Option> options = options(values.fitted(), values.arePrices(), flaws);
    List<Option> prices =
        values.arePrices()
            ? options
            : values
                .pricesBeside()
                .map(offers -> options(offers, true, new Flaws()))
                .orElse(List.of());
    Listed listed =
        new Listed(
            options,
            strikes == Role.LOG_STRIKE ? List.of() : prices,
            List.copyOf(unquoted),
            values.arePrices(),
            values.reading(),
            maturities.reading()
                + (strikes == Role.LOG_STRIKE ? "; log-strikes from " + roles.name(strikes) : ""),
            strikes != Role.LOG_STRIKE,
            maturities.dates(rows));
    return onDeribit ? Coins.inCurrency(listed) : listed;
  }

  private List<Option> options(Offers offers, boolean arePrices, Flaws flaws) {
    List<Function<Row, Optional<Option>>> sides =
        offers.bids().stream().map(bid -> side(bid, offers.ask(), arePrices, flaws)).toList();
    return rows.stream()
        .flatMap(row -> sides.stream().flatMap(side -> side.apply(row).stream()))
        .toList();
  }

  private Function<Row, Optional<Option>> side(Slot bid, Role ask, boolean arePrices, Flaws flaws) {
    ToDoubleFunction<Row> bids = values.numbers(bid);
    ToDoubleFunction<Row> asks = values.numbers(bid.with(ask));
    Predicate<Row> stale = Staleness.of(rows, roles, bid);
    return row -> {
      double maturity = maturities.read(row);
      Option.Stated stated = forwards.read(row, maturity);
      Option option =
          new Option(
              maturity,
              strike(row, stated.forward()),
              bid.side().or(() -> type(row)),
              bids.applyAsDouble(row),
              asks.applyAsDouble(row),
              symbol(row).map(Symbol::root).orElse(""),
              stated);
      Optional<Flaws.Flaw> flaw =
          Flaws.of(option, arePrices)
              .or(() -> Optional.of(Flaws.Flaw.OLD).filter(old -> stale.test(row)));
      flaw.ifPresent(found -> flaws.add(found, 1));
      if (flaw.equals(Optional.of(Flaws.Flaw.ONE_SIDED)) && values.fitted().bids().contains(bid)) {
        unquoted.add(option);
      }
      return flaw.isPresent() ? Optional.empty() : Optional.of(option);
    };
  }

  private double strike(Row row, double forward) {
    double written = strikeColumn.applyAsDouble(row);
    if (strikes == Role.LOG_STRIKE) {
      return forward * Math.exp(written);
    }
    if (written < 0) {
      throw table.refusal(
          row,
          roles.column(strikes),
          "a strike cannot be negative; for log(strike / forward), give "
              + Roles.FLAG
              + " log-strike=NAME");
    }
    return written;
  }

  private Optional<OptionType> type(Row row) {
    if (!roles.has(Role.TYPE)) {
      return symbol(row).map(Symbol::type).or(() -> usualType);
    }
    String cell = row.cell(roles.column(Role.TYPE));
    if (QuoteValues.type(cell).isEmpty() && !table.isMissing(cell)) {
      throw table.refusal(
          row, roles.column(Role.TYPE), Words.quote(cell) + " is neither call nor put");
    }
    return QuoteValues.type(cell);
  }

  private Optional<Symbol> symbol(Row row) {
    return roles.has(Role.SYMBOL)
        ? Symbol.parse(row.cell(roles.column(Role.SYMBOL)))
        : Optional.empty();
  }
}
