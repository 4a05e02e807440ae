package dev.volterra.io.internal.quotes;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Reads each row's forward and discount factor. What the table lacks comes from the model's asset.
 */
final class Forwards {
  /** A greater rate is surely in percent. */
  private static final double HIGHEST_RATE = 0.5;

  /** The model's spot, rate and dividend yield. */
  record Carry(Optional<Double> spot, double rate, double dividend) {}

  private final Table table;
  private final Roles roles;
  private final Carry carry;
  private final Map<Role, ToDoubleFunction<Row>> numbers = new EnumMap<>(Role.class);
  private final boolean fromSpot;

  Forwards(Table table, Roles roles, Carry carry) {
    this.table = table;
    this.roles = roles;
    this.carry = carry;
    fromSpot = roles.first(Role.FORWARD, Role.SPOT).filter(Role.FORWARD::equals).isEmpty();
  }

  /** Whether nothing gives a forward or a spot, so that the spot is taken as 1. */
  boolean isAssumed() {
    return fromSpot && !roles.has(Role.SPOT) && carry.spot.isEmpty();
  }

  /** The result of price has no forward, but both kinds of strike. */
  private boolean isImplied() {
    return isAssumed() && roles.has(Role.STRIKE) && roles.has(Role.LOG_STRIKE);
  }

  String reading() {
    if (isImplied()) {
      return "forwards from " + roles.name(Role.STRIKE) + " and " + roles.name(Role.LOG_STRIKE);
    }
    return fromSpot
        ? "forwards from "
            + source(Role.SPOT, carry.spot.orElse(1.0))
            + ", "
            + source(Role.RATE, carry.rate)
            + " and "
            + source(Role.DIVIDEND, carry.dividend)
        : "forwards from " + roles.name(Role.FORWARD);
  }

  String discounting() {
    return "discounted by "
        + (roles.has(Role.DISCOUNT) ? roles.name(Role.DISCOUNT) : source(Role.RATE, carry.rate));
  }

  /** NaN if a value is missing. */
  double forward(Row row, double maturity) {
    if (isImplied()) {
      return read(row, Role.STRIKE, 1) * Math.exp(-read(row, Role.LOG_STRIKE, 0));
    }
    return fromSpot
        ? read(row, Role.SPOT, carry.spot.orElse(1.0))
            * Math.exp(-rate(row, Role.DIVIDEND, carry.dividend) * maturity)
            / discount(row, maturity)
        : read(row, Role.FORWARD, Double.NaN);
  }

  double discount(Row row, double maturity) {
    return roles.has(Role.DISCOUNT)
        ? read(row, Role.DISCOUNT, 1)
        : Math.exp(-rate(row, Role.RATE, carry.rate) * maturity);
  }

  private double rate(Row row, Role role, double usual) {
    double rate = read(row, role, usual);
    if (roles.has(role) && Math.abs(rate) > HIGHEST_RATE && !roles.isMarkedPercent(role)) {
      throw table.refusal(
          row,
          roles.column(role),
          "a rate of "
              + Words.number(rate)
              + " is not plausible; write 4.5% as 0.045, or put % in the column's name");
    }
    return rate;
  }

  private double read(Row row, Role role, double usual) {
    return roles.has(role)
        ? numbers.computeIfAbsent(role, roles::numbers).applyAsDouble(row)
        : usual;
  }

  private String source(Role role, double usual) {
    return roles.has(role) ? roles.name(role) : "the " + role.key() + " " + Words.number(usual);
  }
}
