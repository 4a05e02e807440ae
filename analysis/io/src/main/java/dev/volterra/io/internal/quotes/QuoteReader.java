package dev.volterra.io.internal.quotes;

import com.google.common.primitives.Doubles;
import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.data.DataFlags;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.table.Messages;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.calibration.MarketQuote;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Reads a table of quotes, and says how it was read and what was left out. */
public final class QuoteReader {
  /** The flags that say how to read it. */
  public static final List<Flag> FLAGS =
      List.of(Flag.QUOTES, Flag.QUOTE_COLUMNS, Flag.QUOTE_UNIT, Flag.VALUATION_DATE, Flag.TYPE);

  private static final double BYTES_PER_ROW = 600;

  /** A usual volatility above this is not taken for a fraction unasked. */
  private static final double HIGHEST_VOLATILITY = 2;

  /**
   * Across an expiry's strikes prices vary by more than this factor, and volatilities seldom do.
   */
  private static final double SPREAD_OF_PRICES = 4;

  /** Why a quote is left out. */
  private enum Flaw {
    INCOMPLETE("with no maturity, strike, forward or type"),
    EXPIRED("expired"),
    ONE_SIDED("one-sided or empty"),
    CROSSED("crossed, with the bid above the ask"),
    UNREACHABLE("unreachable, as no volatility gives the price"),
    TWIN("in the money, where the same strike is also quoted out of the money");

    private final String text;

    Flaw(String text) {
      this.text = text;
    }
  }

  private record Option(
      double maturity, double strike, double forward, double discount, QuoteValues.Offer offer) {
    boolean isInTheMoney() {
      return offer
          .type()
          .filter(type -> (type == OptionType.CALL) == (strike < forward))
          .isPresent();
    }

    double mid() {
      return (offer.bid() + offer.ask()) / 2;
    }
  }

  private final Table table;
  private final Roles roles;
  private final Role strikes;
  private final Maturities maturities;
  private final Forwards forwards;
  private final QuoteValues values;
  private final Map<Flaw, Integer> flaws = new EnumMap<>(Flaw.class);

  private QuoteReader(Table table, Map<Role, String> names, Settings settings) {
    this.table = table;
    roles = new Roles(table, names);
    strikes =
        roles
            .first(Role.STRIKE, Role.LOG_STRIKE)
            .orElseThrow(() -> roles.lacking("the strike", "strike=NAME"));
    maturities =
        new Maturities(
            table, roles, () -> settings.find(Flag.VALUATION_DATE, Maturities::parseDate));
    forwards =
        new Forwards(
            table,
            roles,
            new Forwards.Carry(
                settings.find(Flag.SPOT, settings::toNumber),
                settings.find(Flag.RATE, settings::toNumber).orElse(0.0),
                settings.find(Flag.DIVIDEND, settings::toNumber).orElse(0.0)));
    values =
        new QuoteValues(
            table,
            roles,
            settings.find(Flag.QUOTE_UNIT, text -> Settings.toChoice(text, QuoteValues.Unit.class)),
            // A model file's type may be meant for price, and says nothing of these quotes.
            settings.isTyped(Flag.TYPE)
                ? settings.find(Flag.TYPE, text -> Settings.toChoice(text, OptionType.class))
                : Optional.empty());
  }

  public static List<MarketQuote> read(
      String name, Settings settings, InputStream standardInput, Messages messages) {
    if (name.equals("-") && settings.operand().equals(Optional.of("-"))) {
      throw new InvalidInputException(
          "the model and --quotes cannot both come from standard input");
    }
    Map<Role, String> names = settings.find(Flag.QUOTE_COLUMNS, Roles::parse).orElse(Map.of());
    return Table.read(
        name,
        standardInput,
        DataFlags.selection(settings),
        header ->
            Roles.isUsual(header) || names.values().stream().anyMatch(header::equalsIgnoreCase),
        messages,
        table -> new QuoteReader(table, names, settings).quotes(messages));
  }

  private List<MarketQuote> quotes(Messages messages) {
    List<Option> options = twoSided();
    requirePlausible(options, messages);
    IdentityHashMap<Option, MarketQuote> reached = new IdentityHashMap<>();
    for (Option option : options) {
      convert(option)
          .ifPresentOrElse(quote -> reached.put(option, quote), () -> count(Flaw.UNREACHABLE));
    }
    Set<List<Double>> outOfTheMoney =
        reached.keySet().stream()
            .filter(option -> !option.isInTheMoney())
            .map(option -> List.of(option.maturity, option.strike))
            .collect(Collectors.toSet());
    List<MarketQuote> quotes = new ArrayList<>();
    for (Option option : options.stream().filter(reached::containsKey).toList()) {
      if (option.isInTheMoney()
          && outOfTheMoney.contains(List.of(option.maturity, option.strike))) {
        count(Flaw.TWIN);
      } else {
        quotes.add(Objects.requireNonNull(reached.get(option)));
      }
    }
    String left =
        flaws.entrySet().stream()
            .map(flaw -> flaw.getValue() + " " + flaw.getKey().text)
            .collect(Collectors.joining("; "));
    if (quotes.isEmpty()) {
      throw new InvalidInputException(
          "no quote can be used, with " + values.reading() + ": " + left);
    }
    messages.note(
        "read %s: %s; %s; %s"
            .formatted(
                Words.count(quotes.size(), "quote"),
                values.reading() + (values.arePrices() ? ", " + forwards.discounting() : ""),
                maturities.reading(),
                strikes == Role.LOG_STRIKE
                    ? "log-strikes from " + roles.name(strikes)
                    : forwards.reading()));
    if (!left.isEmpty()) {
      messages.note("left out these quotes: " + left);
    }
    if (3 * (options.size() - reached.size()) > options.size()) {
      messages.warn(
          "no volatility gives many of the prices; check the forwards, the rate, the option types"
              + " and "
              + QuoteValues.FLAG);
    }
    return quotes;
  }

  private List<Option> twoSided() {
    ToDoubleFunction<Row> strikeColumn = roles.numbers(strikes);
    List<Option> options = new ArrayList<>();
    table.forEach(
        BYTES_PER_ROW,
        row -> {
          double maturity = maturities.read(row);
          double forward = forwards.forward(row, maturity);
          double written = strikeColumn.applyAsDouble(row);
          double strike = strikes == Role.STRIKE ? written : forward * Math.exp(written);
          if (strike < 0) {
            throw table.refusal(
                row,
                roles.column(strikes),
                "a strike cannot be negative; for log(strike / forward), give "
                    + Roles.FLAG
                    + " log-strike=NAME");
          }
          double discount = values.arePrices() ? forwards.discount(row, maturity) : 1;
          for (QuoteValues.Offer offer : values.read(row)) {
            Option option = new Option(maturity, strike, forward, discount, offer);
            flaw(option).ifPresentOrElse(this::count, () -> options.add(option));
          }
        });
    return options;
  }

  private Optional<Flaw> flaw(Option option) {
    if (option.maturity <= 0) {
      return Optional.of(Flaw.EXPIRED);
    }
    if (!DoubleStream.of(option.maturity, option.strike, option.forward, option.discount)
            .allMatch(value -> value > 0 && Double.isFinite(value))
        || (values.arePrices() && option.offer.type().isEmpty())) {
      return Optional.of(Flaw.INCOMPLETE);
    }
    if (!(option.offer.bid() > 0 && option.offer.ask() > 0)) {
      return Optional.of(Flaw.ONE_SIDED);
    }
    return option.offer.bid() > option.offer.ask() ? Optional.of(Flaw.CROSSED) : Optional.empty();
  }

  private Optional<MarketQuote> convert(Option option) {
    QuoteValues.Offer offer = option.offer;
    return values.arePrices()
        ? MarketQuote.ofPrices(
            offer.type().orElseThrow(),
            option.maturity,
            option.strike,
            option.forward,
            offer.bid() / option.discount,
            offer.ask() / option.discount)
        : Optional.of(
            new MarketQuote(
                option.maturity, option.strike, option.forward, offer.bid(), offer.ask()));
  }

  /** Refuses numbers that do not look like what they were taken for, unless the user has said. */
  private void requirePlausible(List<Option> options, Messages messages) {
    if (options.isEmpty()) {
      return;
    }
    double moneyness = median(options, option -> option.strike / option.forward);
    if (strikes == Role.STRIKE && (moneyness > 5 || moneyness < 0.2)) {
      String problem = "the usual strike is " + Words.rounded(moneyness, 3) + " times the forward";
      if (forwards.isAssumed()) {
        throw roles.lacking(
            "the forward or the spot", "forward=NAME, or give --spot with --rate and --dividend");
      }
      messages.warn(problem + "; check that the two are in one unit");
    }
    double usual = median(options, Option::mid);
    boolean tooHigh = !values.arePrices() && usual > HIGHEST_VOLATILITY;
    boolean otherShape =
        values.isPlain()
            && (values.arePrices()
                ? usual < HIGHEST_VOLATILITY && isEach(options, QuoteReader::isLevel)
                : isEach(options, QuoteReader::isSteep));
    if (values.isInferred() && (tooHigh || otherShape)) {
      throw new InvalidInputException(
          "the values of %s, about %s, do not look like %s; say what they are with %s fraction, percent or price"
              .formatted(
                  values.names(),
                  Words.rounded(usual, 3),
                  values.arePrices() ? "prices" : "volatilities as fractions",
                  QuoteValues.FLAG));
    }
    if (!values.arePrices() && (usual < 0.01 || usual > 5)) {
      messages.warn(
          "the usual volatility is read as "
              + Words.rounded(100 * usual, 3)
              + "%; check "
              + QuoteValues.FLAG);
    }
  }

  private static boolean isEach(List<Option> options, Predicate<double[]> shape) {
    return options.stream()
        .sorted(Comparator.comparingDouble(Option::strike))
        .collect(Collectors.groupingBy(Option::maturity))
        .values()
        .stream()
        .allMatch(expiry -> shape.test(expiry.stream().mapToDouble(Option::mid).toArray()));
  }

  private static boolean isLevel(double[] mids) {
    return Doubles.max(mids) < SPREAD_OF_PRICES * Doubles.min(mids);
  }

  /**
   * Whether they rise or fall far from the first strike to the last, or peak between as prices out
   * of the money do.
   */
  private static boolean isSteep(double[] mids) {
    double first = mids[0];
    double last = mids[mids.length - 1];
    return Doubles.max(mids) > 2 * SPREAD_OF_PRICES * Math.min(first, last)
        && Math.min(first, last) == Doubles.min(mids);
  }

  private static double median(List<Option> options, ToDoubleFunction<Option> value) {
    return options.stream().mapToDouble(value).sorted().toArray()[options.size() / 2];
  }

  private void count(Flaw flaw) {
    flaws.merge(flaw, 1, Integer::sum);
  }
}
