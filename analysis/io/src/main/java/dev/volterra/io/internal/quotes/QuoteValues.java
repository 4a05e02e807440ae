package dev.volterra.io.internal.quotes;

import dev.volterra.InvalidInputException;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.table.Row;
import dev.volterra.pricing.OptionType;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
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

  /**
   * What is known of the quotes beside their columns.
   *
   * @param typed whether each row's option is known to be a call or a put
   * @param convertible whether the rate is known or can be implied, so that prices give
   *     volatilities
   * @param inPercent whether the source is known to give volatilities so
   */
  record Known(Optional<Unit> unit, boolean typed, boolean convertible, boolean inPercent) {}

  private final List<Row> rows;
  private final Roles roles;
  private final Known known;
  private final List<Offers> candidates;
  private final Offers fitted;

  QuoteValues(List<Row> rows, Roles roles, Known known) {
    this.rows = rows;
    this.roles = roles;
    this.known = known;
    candidates = preferences().distinct().toList();
    fitted =
        Stream.of(
                candidates.stream().filter(this::isNamed),
                candidates.stream().filter(this::isFilled),
                candidates.stream())
            .flatMap(Function.identity())
            .findFirst()
            .orElseThrow(
                () -> roles.lacking("the quotes", "bid=NAME,ask=NAME or vol=NAME or price=NAME"));
    if (arePrices() && !known.typed && !fitted.hasSides()) {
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

  /** The columns to fit. */
  Offers fitted() {
    return fitted;
  }

  /**
   * Where volatilities are fitted, any prices beside them, from which parity gives the forwards.
   */
  Optional<Offers> pricesBeside() {
    return candidates.stream()
        .filter(each -> !arePrices() && each.arePrices() && (known.typed || each.hasSides()))
        .filter(each -> each.slots().noneMatch(slot -> fitted.slots().anyMatch(slot::equals)))
        .findFirst();
  }

  /** Columns that the user named, and that others which they named have displaced. */
  Optional<String> displaced() {
    return candidates.stream()
        .filter(
            each ->
                isNamed(each)
                    && each.slots().noneMatch(slot -> fitted.slots().anyMatch(slot::equals)))
        .map(each -> each.names(roles))
        .findFirst();
  }

  boolean arePrices() {
    return known.unit.map(Unit.PRICE::equals).orElse(fitted.arePrices());
  }

  /** Whether the unit is in doubt unless the numbers look right for it. */
  boolean isInferred() {
    return known.unit.isEmpty() && !isPercent() && !roles.isMarkedPercent(fitted.bids().get(0));
  }

  String names() {
    return fitted.names(roles);
  }

  String reading() {
    if (arePrices()) {
      return "prices from " + names();
    }
    return "implied volatilities from "
        + names()
        + (isPercent() || roles.isMarkedPercent(fitted.bids().get(0))
            ? ", in percent"
            : ", as fractions (0.2 is 20%)");
  }

  /** Reads a column of bids or asks, with volatilities as fractions. */
  ToDoubleFunction<Row> numbers(Slot slot) {
    ToDoubleFunction<Row> plain = roles.numbers(slot);
    boolean percent =
        isPercent() && fitted.slots().anyMatch(slot::equals) && !roles.isMarkedPercent(slot);
    return percent ? row -> plain.applyAsDouble(row) / 100 : plain;
  }

  /**
   * Two sides are preferred to one value, and prices to a vendor's volatilities, which rest on the
   * vendor's forwards. A last trade may be old, so it comes last.
   */
  private Stream<Offers> preferences() {
    boolean inPrices = known.unit.equals(Optional.of(Unit.PRICE));
    boolean inVolatilities = known.unit.isPresent() && !inPrices;
    boolean bracketed = !inPrices && bracketsTheVolatility();
    boolean plainPrices = inPrices || (!inVolatilities && known.typed && !bracketed);
    boolean plainVolatilities = !plainPrices && (bracketed || !roles.has(Role.VOL));
    Stream<Offers> prices =
        Stream.of(
                Offers.plain(roles, Role.BID, Role.ASK, true).filter(each -> plainPrices),
                Offers.plain(roles, Role.BID_PRICE, Role.ASK_PRICE, true),
                Offers.sided(roles, Role.BID, Role.ASK, true),
                Offers.sided(roles, Role.BID_PRICE, Role.ASK_PRICE, true))
            .flatMap(Function.identity());
    Stream<Offers> volatilities =
        Stream.of(
                Offers.plain(roles, Role.BID_VOL, Role.ASK_VOL, false),
                Offers.sided(roles, Role.BID_VOL, Role.ASK_VOL, false),
                Offers.plain(roles, Role.BID, Role.ASK, false).filter(each -> plainVolatilities))
            .flatMap(Function.identity());
    Stream<Offers> mids =
        Stream.concat(
            Offers.plain(roles, Role.MID, Role.MID, plainPrices),
            Stream.concat(Offers.sided(roles, Role.MID, Role.MID, true), single(Role.PRICE, true)));
    Stream<Offers> vendors =
        Stream.concat(
            single(Role.VOL, false),
            Offers.plain(roles, Role.BID, Role.ASK, false).filter(each -> !plainPrices));
    Stream<Offers> all =
        Stream.of(
                prices,
                volatilities,
                known.convertible ? Stream.concat(mids, vendors) : Stream.concat(vendors, mids),
                single(Role.LAST, true))
            .flatMap(Function.identity());
    // Columns of the kind that the user has said, or of options whose type is known, come first.
    return all.sorted(
        Comparator.comparing(
            each ->
                each.arePrices()
                    ? inVolatilities || (!inPrices && !known.typed && !each.hasSides())
                    : inPrices));
  }

  private boolean isPercent() {
    return known.unit.map(Unit.PERCENT::equals).orElse(known.inPercent && !fitted.arePrices());
  }

  private Stream<Offers> single(Role role, boolean arePrices) {
    return Stream.concat(
        Offers.plain(roles, role, role, arePrices), Offers.sided(roles, role, role, arePrices));
  }

  private boolean isNamed(Offers offers) {
    return offers.slots().anyMatch(roles::isNamed);
  }

  /** Outside trading hours some sites give 0 for every bid. */
  private boolean isFilled(Offers offers) {
    return offers.bids().stream()
        .map(roles::numbers)
        .anyMatch(bids -> rows.stream().anyMatch(row -> bids.applyAsDouble(row) > 0));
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
    List<Row> quoted = rows.stream().filter(row -> bid.applyAsDouble(row) > 0).toList();
    long between =
        quoted.stream()
            .filter(
                row ->
                    bid.applyAsDouble(row) <= mid.applyAsDouble(row)
                        && mid.applyAsDouble(row) <= ask.applyAsDouble(row))
            .count();
    return 2 * between > quoted.size();
  }
}
