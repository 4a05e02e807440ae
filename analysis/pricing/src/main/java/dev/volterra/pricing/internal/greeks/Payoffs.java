package dev.volterra.pricing.internal.greeks;

import dev.volterra.pricing.internal.Carry;
import dev.volterra.pricing.internal.Driver;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.pricing.internal.payoff.PathClaims;
import dev.volterra.pricing.internal.payoff.Payoff;
import dev.volterra.sde.Equation;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.studies.Quantity;
import java.util.List;

/**
 * A payoff on the path.
 *
 * @param dates as for {@link PathAccumulator}
 */
public record Payoffs(Payoff payoff, int dates) implements Contract {
  @Override
  public Quantity prices(Position position, List<Carry> carries, Basis basis) {
    Equation equation = position.simulation().equation();
    return new PathClaims(
        carries,
        Driver.of(position.asset(), equation),
        payoff.due(equation, position.maturity(), dates),
        position.maturity(),
        dates,
        position.strikes(),
        basis.controls(),
        Claims.hasPairs(basis.position().simulation()));
  }

  @Override
  public boolean isContinuous() {
    return payoff.isContinuous();
  }
}
