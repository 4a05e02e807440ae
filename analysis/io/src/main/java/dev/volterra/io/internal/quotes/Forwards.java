package dev.volterra.io.internal.quotes;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Carries;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import dev.volterra.pricing.Asset;
import dev.volterra.sde.StateFunction;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What the table and the settings say of each row's forward and discount, and how firmly. */
final class Forwards {
  /** A greater rate is surely in percent. */
  private static final double HIGHEST_RATE = 0.5;

  /** What happens to a value where put–call parity gives another. */
  enum Standing {
    /** Nobody gave it. */
    ASSUMED,
    /** Parity replaces it as a matter of course, as it does the curves of an earlier fit. */
    LOOSE,
    /** Parity replaces it, with a warning if they differ. */
    STATED,
    /** It stays, with a warning if they differ. */
    FIRM
  }

  private final Table table;
  private final Roles roles;
  private final Settings settings;
  private final OptionalDouble spot;
  private final boolean spotIsAbove;

  /** With the settings' rates, and the spot 1. */
  private final Asset carry;

  private final Map<Role, ToDoubleFunction<Row>> numbers = new EnumMap<>(Role.class);
  private final Map<Flag, String> texts = new EnumMap<>(Flag.class);
  private final boolean fromSpot;

  /** Whether no spot can be carried to the expiries, as for the VIX. */
  private final boolean onFutures;

  Forwards(
      Table table, Roles roles, Settings settings, OptionalDouble spotAbove, boolean onFutures) {
    this.onFutures = onFutures;
    this.table = table;
    this.roles = roles;
    this.settings = settings;
    spotIsAbove = spotAbove.isPresent() && !settings.isTyped(Flag.SPOT);
    spot =
        spotIsAbove
            ? spotAbove
            : settings
                .find(Flag.SPOT, text -> OptionalDouble.of(settings.toNumber(text)))
                .orElse(OptionalDouble.empty());
    carry = Carries.withRates(Asset.of(StateFunction.constant(0)), settings);
    Stream.of(Flag.RATE, Flag.DIVIDEND)
        .forEach(flag -> texts.put(flag, settings.find(flag, Words::printable).orElse("0")));
    fromSpot = roles.first(Role.FORWARD, Role.SPOT).filter(Role.FORWARD::equals).isEmpty();
  }

  /** Whether nothing gives a forward or a spot, so that the spot is taken as 1. */
  boolean isAssumed() {
    return fromSpot && !hasSpot();
  }

  boolean hasSpot() {
    return !onFutures && (roles.has(Role.SPOT) || spot.isPresent());
  }

  boolean areFutures() {
    return onFutures;
  }

  /** The result of price has no forward, but both kinds of strike. */
  boolean isFromStrikes() {
    return isAssumed() && roles.has(Role.STRIKE) && roles.has(Role.LOG_STRIKE);
  }

  /** Whether the model's own spot, rate and dividend yield give every forward. */
  boolean areTheModels() {
    return fromSpot
        && !isFromStrikes()
        && !spotIsAbove
        && Stream.of(Role.SPOT, Role.RATE, Role.DISCOUNT, Role.DIVIDEND).noneMatch(roles::has);
  }

  /** Whether the model's own rate gives every discount. */
  boolean isRateTheModels() {
    return !roles.has(Role.RATE) && !roles.has(Role.DISCOUNT);
  }

  /** Whether the spot is today's, as a model file's need not be. */
  boolean isSpotFirm() {
    return roles.has(Role.SPOT) || spotIsAbove || settings.isTyped(Flag.SPOT);
  }

  Standing ofDiscount() {
    if (!isRateTheModels() || settings.isTyped(Flag.RATE)) {
      return Standing.FIRM;
    }
    return settings
        .find(
            Flag.RATE,
            text -> settings.toFormula(text).readsTime() ? Standing.LOOSE : Standing.STATED)
        .orElse(Standing.ASSUMED);
  }

  Standing ofForward() {
    if (!fromSpot || isFromStrikes()) {
      return Standing.FIRM;
    }
    Standing rate = isAssumed() ? Standing.ASSUMED : ofDiscount();
    if (rate != Standing.FIRM) {
      return rate;
    }
    if (isSpotFirm() && (roles.has(Role.DIVIDEND) || settings.isTyped(Flag.DIVIDEND))) {
      return Standing.FIRM;
    }
    return isRateTheModels() ? Standing.STATED : Standing.LOOSE;
  }

  /** Where the forwards come from. */
  String source() {
    if (isFromStrikes()) {
      return roles.name(Role.STRIKE) + " and " + roles.name(Role.LOG_STRIKE);
    }
    return fromSpot
        ? spotSource() + ", " + rateSource() + " and " + source(Role.DIVIDEND, Flag.DIVIDEND)
        : roles.name(Role.FORWARD);
  }

  String spotSource() {
    return roles.has(Role.SPOT)
        ? roles.name(Role.SPOT)
        : "the spot " + Words.number(spot.orElse(1)) + (spotIsAbove ? " above the header" : "");
  }

  String rateSource() {
    return roles.has(Role.DISCOUNT) ? roles.name(Role.DISCOUNT) : source(Role.RATE, Flag.RATE);
  }

  /** A value is NaN if its cell is missing. */
  Option.Stated read(Row row, double maturity) {
    double time = maturity > 0 ? maturity : 0;
    double price =
        onFutures
            ? Double.NaN
            : roles.has(Role.SPOT) ? read(row, Role.SPOT) : spot.orElse(Double.NaN);
    double discount =
        roles.has(Role.DISCOUNT)
            ? read(row, Role.DISCOUNT)
            : roles.has(Role.RATE) ? decay(row, Role.RATE, time) : carry.discount(time);
    if (isFromStrikes()) {
      return new Option.Stated(
          read(row, Role.STRIKE) * Math.exp(-read(row, Role.LOG_STRIKE)), discount, price);
    }
    if (!fromSpot) {
      return new Option.Stated(read(row, Role.FORWARD), discount, price);
    }
    double kept =
        roles.has(Role.DIVIDEND)
            ? decay(row, Role.DIVIDEND, time)
            : carry.forward(time) * carry.discount(time);
    return new Option.Stated((isAssumed() ? 1 : price) * kept / discount, discount, price);
  }

  private double decay(Row row, Role role, double time) {
    double rate = read(row, role);
    if (Math.abs(rate) > HIGHEST_RATE && !roles.isMarkedPercent(Slot.of(role))) {
      throw table.refusal(
          row,
          roles.column(role),
          "a rate of "
              + Words.number(rate)
              + " is not plausible; write 4.5% as 0.045, or put % in the column's name");
    }
    return Math.exp(-rate * time);
  }

  private double read(Row row, Role role) {
    return numbers.computeIfAbsent(role, roles::numbers).applyAsDouble(row);
  }

  private String source(Role role, Flag flag) {
    return roles.has(role) ? roles.name(role) : "the " + role.key() + " " + texts.get(flag);
  }
}
