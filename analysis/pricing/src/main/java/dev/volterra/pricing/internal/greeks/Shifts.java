package dev.volterra.pricing.internal.greeks;

import dev.volterra.pricing.Greek;
import dev.volterra.pricing.internal.Carry;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.studies.Quantity;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One way to move the prices of a run, and what their differences need.
 *
 * @param keys those of the first derivative, and of the second if that is wanted
 * @param stencils in the order in which to try them, as a model may not move to both sides
 * @param widest the width from which to search
 * @param share the work to spend, as a share of the prices'
 */
record Shifts(
    List<String> keys,
    List<Stencil> stencils,
    double widest,
    double share,
    Function<List<Double>, Variants> variants) {
  /**
   * These widths are three times those that are usually taken. A price that jumps on each path
   * needs a wide difference to keep its noise down. The others are in units of σ√T, and of an
   * axis's size.
   */
  private static final double OF_SPOT = 0.75;

  private static final double OF_RATE = 0.3;
  private static final double OF_AXIS = 0.24;
  private static final double IF_CONTINUOUS = 0.2;

  /** Twice this share of the spot leaves it well above 0. */
  private static final double MOST_OF_SPOT = 0.3;

  /** With its pilot, a derivative then takes no more work than the prices did. */
  private static final double SHARE = 0.7;

  /** Following a payoff under one more carry costs about this share of a step. */
  private static final double OF_CARRY = 0.4;

  /**
   * Prices by shift, and then by strike.
   *
   * @param paths so many paths take as long as one of these
   */
  record Variants(Quantity prices, Simulation simulation, double paths) {}

  static Shifts ofSpot(Basis basis) {
    Position base = basis.position();
    return new Shifts(
        List.of(Greek.DELTA.key(), Greek.GAMMA.key()),
        List.of(Stencil.FIVE_POINT),
        base.spot() * Math.min(OF_SPOT * basis.deviation(), MOST_OF_SPOT),
        base.contract() instanceof Options ? MonteCarloGreeks.SHARE_OF_SMILE : SHARE,
        shifts ->
            carried(basis, shifts, shift -> new Carry(base.asset(), 1 + shift / base.spot(), 0)));
  }

  static Shifts ofRate(Basis basis) {
    Position base = basis.position();
    double width = OF_RATE * Math.min(basis.deviation(), 1) / base.maturity();
    return new Shifts(
        List.of(Greek.RATE.key()),
        List.of(Stencil.CENTRAL),
        base.contract().isContinuous() ? IF_CONTINUOUS * width : width,
        SHARE,
        shifts -> carried(basis, shifts, shift -> new Carry(base.asset(), 1, shift)));
  }

  /** The paths of a scheme that follows no Brownian motion jump as the model moves. */
  static Shifts along(Wanted.Axis axis, Basis basis) {
    Position base = basis.position();
    boolean continuous = base.contract().isContinuous() && Claims.hasPairs(base.simulation());
    return new Shifts(
        List.of(axis.key()),
        Stream.of(Stencil.CENTRAL, Stencil.FROM_BELOW, Stencil.FROM_ABOVE)
            .skip(axis.fromBelow() ? 1 : 0)
            .toList(),
        OF_AXIS * axis.size() * (continuous ? IF_CONTINUOUS : 1),
        SHARE,
        shifts -> {
          List<Position> positions = shifts.stream().map(axis.shifted()::apply).toList();
          return new Variants(
              Twins.of(positions, basis),
              like(positions.get(0).simulation(), base.simulation()),
              shifts.size());
        });
  }

  private static Variants carried(Basis basis, List<Double> shifts, Function<Double, Carry> carry) {
    Position base = basis.position();
    return new Variants(
        base.contract().prices(base, shifts.stream().map(carry).toList(), basis),
        base.simulation().withTolerance(basis.tolerance()),
        base.contract() instanceof Options ? 1 : 1 + OF_CARRY * (shifts.size() - 1));
  }

  /** Twins keep the tight tolerance, as what a loose one leaves out may differ between them. */
  private static Simulation like(Simulation moved, Simulation base) {
    Simulation same = moved.withSteps(base.grid().steps()).withSeed(base.seed());
    return base.hasFixedScheme() ? same.withScheme(base.scheme()) : same;
  }
}
