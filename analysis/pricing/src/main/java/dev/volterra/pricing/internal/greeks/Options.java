package dev.volterra.pricing.internal.greeks;

import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.internal.Carry;
import dev.volterra.pricing.internal.Driver;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.pricing.internal.montecarlo.ConditionalLaw;
import dev.volterra.pricing.internal.montecarlo.Controls;
import dev.volterra.pricing.internal.montecarlo.Derived;
import dev.volterra.pricing.internal.montecarlo.Europeans;
import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Quantity;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Calls or puts. Given W the asset is lognormal, so each path has Black's price, delta and gamma.
 *
 * @param ofPuts as for {@link Europeans}
 */
public record Options(OptionType type, boolean ofPuts) implements Contract {
  /**
   * Beyond this correlation a path's gamma is too narrow a spike, and a difference has less noise.
   */
  private static final double MOST_CORRELATION = 0.995;

  @Override
  public Quantity prices(Position position, List<Carry> carries, Basis basis) {
    return values(position, carries, basis, false);
  }

  @Override
  public boolean isContinuous() {
    return true;
  }

  @Override
  public Optional<Quantity> deltaAndGamma(Basis basis) {
    Position position = basis.position();
    Driver driver = Driver.of(position.asset(), position.simulation().equation());
    return Math.abs(driver.correlation()) > MOST_CORRELATION || basis.controls().variance() == 0
        ? Optional.empty()
        : Optional.of(values(position, List.of(Carry.of(position.asset())), basis, true));
  }

  Leg leg(Position base, int strike) {
    return Leg.of(type, base.logStrike(strike), ofPuts);
  }

  private Quantity values(Position position, List<Carry> carries, Basis basis, boolean inSpot) {
    Europeans paths =
        new Europeans(
            Driver.of(position.asset(), position.simulation().equation()),
            List.of(
                new Europeans.Expiry(position.maturity(), 1, 1, List.of(0.0), basis.controls())),
            1,
            Controls.ALL,
            Claims.hasPairs(basis.position().simulation()),
            ofPuts);
    List<Leg> legs =
        IntStream.range(0, position.strikes().size())
            .mapToObj(index -> leg(basis.position(), index))
            .toList();
    return new OnPaths(paths, carries, position.strikes(), legs, inSpot);
  }

  /** With inSpot, the deltas and then the gammas stand in place of the prices. */
  private record OnPaths(
      Europeans source, List<Carry> carries, List<Double> strikes, List<Leg> legs, boolean inSpot)
      implements Derived {

    @Override
    public int count() {
      return (inSpot ? 2 : carries.size()) * strikes.size();
    }

    @Override
    public Values read(PathBatch batch) {
      double maturity = source.maturity(0);
      Claims.advanceTo(batch, maturity);
      List<ConditionalLaw> laws = source.laws(batch, 0);
      return new Values() {
        @Override
        public double[] of(int index, int grid) {
          int variant = index / strikes.size();
          Carry carry = carries.get(inSpot ? 0 : variant);
          Leg leg = legs.get(index % strikes.size());
          double logStrike =
              Math.log(strikes.get(index % strikes.size()) / carry.forward(maturity));
          double unit = carry.forward(maturity) * carry.discount(maturity);
          double spot = carry.forward(0);
          ConditionalLaw law = laws.get(grid);
          if (!inSpot) {
            return law.prices(leg.sign(), logStrike, unit, unit * leg.parity(logStrike));
          }
          return variant == 0
              ? law.deltas(leg.sign(), logStrike, unit / spot, leg.forwards() * unit / spot)
              : law.gammas(logStrike, unit / spot / spot);
        }

        @Override
        public double[][] controls(int set, int grid) {
          return source.controlRows(laws.get(grid), 0);
        }
      };
    }
  }
}
