package dev.volterra.io.internal.quotes;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.data.DataFlags;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.table.Messages;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Said;
import dev.volterra.io.internal.table.Table;
import dev.volterra.pricing.calibration.MarketQuote;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads a table of quotes, and says how it was read and what was left out. */
public final class QuoteReader {
  /** The flags that say how to read it. */
  public static final List<Flag> FLAGS =
      List.of(Flag.QUOTES, Flag.QUOTE_COLUMNS, Flag.QUOTE_UNIT, Flag.VALUATION_DATE, Flag.TYPE);

  /** All rows are kept, as dates and forwards are settled from the whole file. */
  private static final double BYTES_PER_CELL = 60;

  private static final double BYTES_PER_ROW = 600;

  /** OptionMetrics gives strikes in thousandths, and parity then has a thousandth of its slope. */
  private static final double THOUSANDTH = 0.001;

  /** A log-strike beyond this times √T is a deviation from the money, at a usual volatility. */
  private static final double FAR = 0.2;

  private final Table table;
  private final Settings settings;
  private final Messages messages;
  private final Preamble above;
  private final Roles roles;
  private final Forwards forwards;

  /**
   * Each expiry of the VIX is an option on another future, so neither a spot nor another expiry
   * tells of it.
   */
  private final boolean onVix;

  private final Flaws flaws = new Flaws();

  /** An option that can be fitted. */
  private record Converted(Option option, MarketQuote quote) {}

  private QuoteReader(
      Table table, Map<Slot, String> names, Settings settings, boolean onVix, Messages messages) {
    this.onVix = onVix;
    this.table = table;
    this.settings = settings;
    this.messages = messages;
    above = Preamble.of(table.linesAbove());
    roles = new Roles(table, names, above.putsFirst());
    forwards = new Forwards(table, roles, settings, above.spot(), onVix);
  }

  public static Chain read(
      String name, Settings settings, boolean onVix, InputStream standardInput) {
    if (name.equals("-") && settings.operand().equals(Optional.of("-"))) {
      throw new InvalidInputException(
          "the model and "
              + (onVix ? Flag.VIX_QUOTES : Flag.QUOTES).option()
              + " cannot both come from standard input");
    }
    Map<Slot, String> names = settings.find(Flag.QUOTE_COLUMNS, Roles::parse).orElse(Map.of());
    Said said = new Said();
    return Table.read(
        name,
        standardInput,
        DataFlags.selection(settings),
        header ->
            Roles.isUsual(header) || names.values().stream().anyMatch(header::equalsIgnoreCase),
        said.messages(),
        table -> new QuoteReader(table, names, settings, onVix, said.messages()).chain(said));
  }

  private Chain chain(Said said) {
    Listed listed = listed();
    Implied implied = new Implied(listed.prices());
    double slope = implied.oddSlope().orElse(1);
    if (slope > THOUSANDTH / 2 && slope < THOUSANDTH * 2) {
      listed =
          listed.map(
              option -> option.scaled(THOUSANDTH, 1, option.stated()),
              ", for strikes in thousandths");
      implied = new Implied(listed.prices());
    } else if (slope != 1) {
      messages.warn(
          "the calls and puts do not obey put-call parity, so no forward can be implied; check that"
              + " their columns and types are right, and that prices and strikes are in one unit");
    }
    Carry carry = new Carry(forwards, implied, listed.options());
    requireForwards(listed, carry);
    List<Converted> converted = converted(withoutTwins(listed, carry), listed.arePrices(), carry);
    List<MarketQuote> quotes = withoutOutliers(converted);
    if (quotes.isEmpty()) {
      throw nothingLeft(listed);
    }
    report(listed, carry, quotes.size());
    TermStructure terms = carry.terms(converted.stream().map(Converted::option).toList());
    return new Chain(quotes, terms, listed.dates(), said.remarks());
  }

  private Listed listed() {
    List<Row> rows = new ArrayList<>();
    table.forEach(BYTES_PER_ROW + BYTES_PER_CELL * table.width(), rows::add);
    boolean hasStrikes = roles.first(Role.STRIKE, Role.LOG_STRIKE, Role.SYMBOL).isPresent();
    boolean hasMaturities =
        roles.first(Role.MATURITY, Role.DAYS, Role.SYMBOL, Role.EXPIRY).isPresent();
    Optional<Grid> grid = hasStrikes && hasMaturities ? Optional.empty() : Grid.of(table, rows);
    if (grid.isPresent()) {
      return filled(grid.get().read(forwards, above, settings, flaws));
    }
    if (!hasStrikes) {
      throw roles.lacking("the strike", "strike=NAME");
    }
    OptionRows reader = new OptionRows(table, rows, roles, forwards, above, settings);
    Listed listed = filled(reader.read(flaws));
    Plausibility.ofUnit(listed.options(), reader.values(), onVix);
    reader
        .values()
        .displaced()
        .ifPresent(
            names ->
                messages.note(
                    "did not fit " + names + ", as other columns that you named come first"));
    return listed;
  }

  private Listed filled(Listed listed) {
    if (listed.options().isEmpty()) {
      throw nothingLeft(listed);
    }
    return listed;
  }

  private InvalidInputException nothingLeft(Listed listed) {
    return new InvalidInputException(
        "no quote can be used, with " + listed.values() + ": " + flaws);
  }

  private void requireForwards(Listed listed, Carry carry) {
    if (onVix && forwards.ofForward() != Forwards.Standing.FIRM && !carry.impliesForwards()) {
      throw roles.lacking(
          "each expiry's future", "forward=NAME, or give the prices of both calls and puts");
    }
    List<Option> known =
        listed.options().stream().filter(option -> carry.forward(option) > 0).toList();
    double moneyness =
        known.isEmpty()
            ? 1
            : Option.median(known, option -> option.strike() / carry.forward(option));
    if (listed.hasStrikes() && (moneyness > 5 || moneyness < 0.2)) {
      if (forwards.isAssumed() && !carry.impliesForwards()) {
        throw roles.lacking(
            "the forward or the spot", "forward=NAME, or give --spot with --rate and --dividend");
      }
      messages.warn(
          "the usual strike is "
              + Words.rounded(moneyness, 3)
              + " times the forward; check that the two are in one unit");
    }
  }

  private List<Converted> converted(List<Option> options, boolean arePrices, Carry carry) {
    List<Converted> converted = new ArrayList<>();
    for (Option option : options) {
      double forward = carry.forward(option);
      double discount = carry.discount(option);
      if (!DoubleStream.of(forward, discount)
          .allMatch(value -> value > 0 && Double.isFinite(value))) {
        flaws.add(Flaws.Flaw.INCOMPLETE, 1);
        continue;
      }
      Optional<MarketQuote> quote =
          arePrices
              ? MarketQuote.ofPrices(
                  option.type().orElseThrow(),
                  option.maturity(),
                  option.strike(),
                  forward,
                  option.bid() / discount,
                  option.ask() / discount)
              : Optional.of(
                  new MarketQuote(
                      option.maturity(), option.strike(), forward, option.bid(), option.ask()));
      quote.ifPresentOrElse(
          found -> converted.add(new Converted(option, found)),
          () -> flaws.add(Flaws.Flaw.UNREACHABLE, 1));
    }
    return converted;
  }

  /**
   * The option out of the money is the one that trades. Where even that has no bid, the time value
   * of its twin is lost in the spread.
   */
  private List<Option> withoutTwins(Listed listed, Carry carry) {
    Predicate<Option> inTheMoney = option -> option.isInTheMoney(carry.forward(option));
    Function<Option, List<Double>> place = option -> List.of(option.maturity(), option.strike());
    Predicate<Option> far =
        option ->
            Math.abs(Math.log(option.strike() / carry.forward(option)))
                > FAR * Math.sqrt(option.maturity());
    Set<List<Double>> outOfTheMoney =
        Stream.concat(listed.options().stream(), listed.unquoted().stream().filter(far))
            .filter(inTheMoney.negate())
            .map(place)
            .collect(Collectors.toSet());
    List<Option> kept =
        listed.options().stream()
            .filter(
                option -> !(inTheMoney.test(option) && outOfTheMoney.contains(place.apply(option))))
            .toList();
    flaws.add(Flaws.Flaw.TWIN, listed.options().size() - kept.size());
    return kept;
  }

  /** The quotes that are left keep the file's order. */
  private List<MarketQuote> withoutOutliers(List<Converted> all) {
    Set<MarketQuote> kept = Collections.newSetFromMap(new IdentityHashMap<>());
    all.stream()
        .collect(
            Collectors.groupingBy(
                each -> List.of(each.option.maturity(), each.option.series()),
                Collectors.mapping(Converted::quote, Collectors.toList())))
        .values()
        .forEach(smile -> kept.addAll(Outliers.without(smile, flaws)));
    List<MarketQuote> smooth = all.stream().map(Converted::quote).filter(kept::contains).toList();
    return onVix ? smooth : CalendarSpreads.without(smooth, flaws);
  }

  private String noun() {
    return onVix ? "VIX quote" : "quote";
  }

  private void report(Listed listed, Carry carry, int kept) {
    messages.note(
        "read %s: %s; %s%s"
            .formatted(
                Words.count((long) kept + flaws.total(), noun()),
                listed.values()
                    + (listed.arePrices() ? ", discounted by " + carry.discountSource() : ""),
                listed.places(),
                listed.hasStrikes() ? "; forwards from " + carry.forwardSource() : ""));
    if (flaws.total() > 0) {
      messages.note("left out these " + noun() + "s: " + flaws);
    }
    carry.judge(listed.arePrices(), messages);
    if (!listed.arePrices()) {
      Plausibility.ofVolatilities(listed.options(), messages);
    }
    if (3 * flaws.count(Flaws.Flaw.UNREACHABLE)
        > listed.options().size() - flaws.count(Flaws.Flaw.TWIN)) {
      messages.warn(
          "no volatility gives many of the prices; check the forwards, the rate, the option types"
              + " and "
              + QuoteValues.FLAG);
    }
    if (5 * flaws.count(Flaws.Flaw.SPIKE, Flaws.Flaw.ARBITRAGE) > kept) {
      messages.warn(
          "many quotes are stale or violate arbitrage; check the forwards, and that the file holds"
              + " one underlying at one time, or choose its rows with --where");
    }
  }
}
