package dev.volterra.io.internal.quotes;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import dev.volterra.pricing.OptionType;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses the columns of bids and asks, and settles whether they are volatilities or prices. */
final class QuoteValues {
  static final String FLAG = Flag.QUOTE_UNIT.option();

  /** What the numbers are. */
  enum Unit {
    FRACTION,
    PERCENT,
    PRICE
  }

  /** One option of a row. A single value is both bid and ask. */
  record Offer(Optional<OptionType> type, double bid, double ask) {}

  /** Columns that go together; one column alone is both. */
  private record Pair(Role bid, Role ask) {
    Pair(Role both) {
      this(both, both);
    }
  }

  private static final Pair PLAIN = new Pair(Role.BID, Role.ASK);
  private static final Pair MID = new Pair(Role.MID);
  private static final Pair VOL = new Pair(Role.VOL);
  private static final List<Pair> VOLATILITIES = List.of(new Pair(Role.BID_VOL, Role.ASK_VOL), VOL);
  private static final List<Pair> PRICES =
      List.of(new Pair(Role.BID_PRICE, Role.ASK_PRICE), new Pair(Role.PRICE));
  private static final List<Pair> CALLS =
      List.of(new Pair(Role.CALL_BID, Role.CALL_ASK), new Pair(Role.CALL));
  private static final List<Pair> PUTS =
      List.of(new Pair(Role.PUT_BID, Role.PUT_ASK), new Pair(Role.PUT));

  private final Table table;
  private final Roles roles;
  private final Optional<Unit> given;
  private final Optional<OptionType> usualType;
  private final List<Pair> pairs;
  private final Unit unit;
  private final Map<Role, ToDoubleFunction<Row>> numbers = new EnumMap<>(Role.class);

  QuoteValues(Table table, Roles roles, Optional<Unit> given, Optional<OptionType> usualType) {
    this.table = table;
    this.roles = roles;
    this.given = given;
    this.usualType = usualType;
    boolean typed = roles.has(Role.TYPE) || usualType.isPresent();
    boolean plainVolatilities =
        (given.map(found -> found != Unit.PRICE).orElse(!typed) && !roles.has(Role.VOL))
            || bracketsTheVolatility();
    List<Pair> present =
        preferences(plainVolatilities, typed)
            .filter(pair -> roles.has(pair.bid) && roles.has(pair.ask))
            .toList();
    Pair first =
        Stream.concat(
                present.stream().filter(pair -> roles.isNamed(pair.bid) || roles.isNamed(pair.ask)),
                present.stream())
            .findFirst()
            .orElseThrow(
                () -> roles.lacking("the quotes", "bid=NAME,ask=NAME or vol=NAME or price=NAME"));
    boolean wide = CALLS.contains(first) || PUTS.contains(first);
    pairs =
        wide
            ? Stream.of(CALLS, PUTS)
                .flatMap(side -> side.stream().filter(present::contains).limit(1))
                .toList()
            : List.of(first);
    boolean prices = wide || PRICES.contains(first) || (isPlain() && typed && !plainVolatilities);
    unit = given.orElse(prices ? Unit.PRICE : Unit.FRACTION);
    if (unit == Unit.PRICE && !typed && !wide) {
      throw new InvalidInputException(
          "the prices could be those of calls or of puts; give --type, or "
              + Roles.FLAG
              + " type=NAME");
    }
  }

  static Optional<OptionType> type(String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "c", "call", "calls", "ce" -> Optional.of(OptionType.CALL);
      case "p", "put", "puts", "pe" -> Optional.of(OptionType.PUT);
      default -> Optional.empty();
    };
  }

  boolean arePrices() {
    return unit == Unit.PRICE;
  }

  /** Whether the unit is in doubt unless the numbers look right for it. */
  boolean isInferred() {
    return given.isEmpty() && !roles.isMarkedPercent(pairs.get(0).bid);
  }

  /** Whether the columns' names do not say what they hold. */
  boolean isPlain() {
    return pairs.contains(PLAIN) || pairs.contains(MID);
  }

  String names() {
    return pairs.stream()
        .flatMap(pair -> Stream.of(pair.bid, pair.ask))
        .distinct()
        .map(roles::name)
        .collect(Collectors.joining(" and "));
  }

  String reading() {
    return (arePrices() ? "prices" : "implied volatilities")
        + " from "
        + names()
        + (arePrices()
            ? ""
            : unit == Unit.PERCENT || roles.isMarkedPercent(pairs.get(0).bid)
                ? ", in percent"
                : ", as fractions (0.2 is 20%)");
  }

  List<Offer> read(Row row) {
    return pairs.stream()
        .map(pair -> new Offer(type(row, pair), read(row, pair.bid), read(row, pair.ask)))
        .toList();
  }

  /** Two sides are preferred to one value, and volatilities to prices. */
  private Stream<Pair> preferences(boolean plainVolatilities, boolean typed) {
    boolean prices = given.equals(Optional.of(Unit.PRICE));
    boolean plainFirst = plainVolatilities || (typed && given.isEmpty());
    List<Pair> ofPrices =
        List.of(
            PRICES.get(0),
            CALLS.get(0),
            PUTS.get(0),
            MID,
            PRICES.get(1),
            CALLS.get(1),
            PUTS.get(1));
    return Stream.concat(
        prices
            ? Stream.of(PLAIN)
            : Stream.of(VOLATILITIES.get(0), plainFirst ? PLAIN : VOL, VOL, PLAIN),
        ofPrices.stream());
  }

  /**
   * Whether a column of volatilities mostly lies between the bids and asks, which then are such.
   */
  private boolean bracketsTheVolatility() {
    if (!Stream.of(Role.BID, Role.ASK, Role.VOL).allMatch(roles::has)) {
      return false;
    }
    ToDoubleFunction<Row> bid = roles.numbers(Role.BID);
    ToDoubleFunction<Row> ask = roles.numbers(Role.ASK);
    ToDoubleFunction<Row> mid = roles.numbers(Role.VOL);
    List<Row> rows = table.sample(roles.column(Role.BID));
    return 2
            * rows.stream()
                .filter(
                    row ->
                        bid.applyAsDouble(row) <= mid.applyAsDouble(row)
                            && mid.applyAsDouble(row) <= ask.applyAsDouble(row))
                .count()
        > rows.size();
  }

  private Optional<OptionType> type(Row row, Pair pair) {
    if (CALLS.contains(pair) || PUTS.contains(pair)) {
      return Optional.of(CALLS.contains(pair) ? OptionType.CALL : OptionType.PUT);
    }
    if (!roles.has(Role.TYPE)) {
      return usualType;
    }
    String cell = row.cell(roles.column(Role.TYPE));
    if (type(cell).isEmpty() && !table.isMissing(cell)) {
      throw table.refusal(
          row, roles.column(Role.TYPE), Words.quote(cell) + " is neither call nor put");
    }
    return type(cell);
  }

  private double read(Row row, Role role) {
    return numbers
        .computeIfAbsent(
            role,
            key -> {
              ToDoubleFunction<Row> plain = roles.numbers(key);
              double divisor = unit == Unit.PERCENT && !roles.isMarkedPercent(key) ? 100 : 1;
              return each -> plain.applyAsDouble(each) / divisor;
            })
        .applyAsDouble(row);
  }
}
