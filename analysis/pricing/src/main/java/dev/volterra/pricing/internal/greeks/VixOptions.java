package dev.volterra.pricing.internal.greeks;

import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.internal.Carry;
import dev.volterra.pricing.internal.montecarlo.Derived;
import dev.volterra.pricing.internal.vix.VixClaims;
import dev.volterra.pricing.internal.vix.VixModel;
import dev.volterra.pricing.internal.vix.VixPaths;
import dev.volterra.pricing.internal.vix.VixPilot;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.studies.Quantity;
import java.util.List;
import java.util.Optional;

/**
 * Calls or puts on the VIX.
 *
 * @param pilot that of the run, which only the position that was priced has
 */
public record VixOptions(OptionType type, double window, Optional<VixPilot> pilot)
    implements Contract {
  @Override
  public Quantity prices(Position position, List<Carry> carries, Basis basis) {
    Position base = basis.position();
    VixPilot shared = ((VixOptions) base.contract()).pilot.orElseThrow();
    VixModel model =
        new VixModel(
            position.asset(), position.simulation().equation(), position.maturity(), window);
    return new OnPaths(
        VixPaths.of(model, shared, base.simulation()),
        type == OptionType.CALL ? 1 : -1,
        position.strikes(),
        carries.stream().map(carry -> carry.discount(position.maturity())).toList());
  }

  @Override
  public boolean isContinuous() {
    return true;
  }

  private record OnPaths(VixPaths source, int sign, List<Double> strikes, List<Double> discounts)
      implements Derived {
    @Override
    public int count() {
      return discounts.size() * strikes.size();
    }

    @Override
    public Values read(PathBatch batch) {
      Values vix = source.read(batch);
      return new Values() {
        @Override
        public double[] of(int index, int grid) {
          double scale = sign * discounts.get(index / strikes.size());
          double[] values = new double[batch.paths()];
          Lanes.affine(
              values,
              scale,
              vix.of(0, grid),
              -scale * strikes.get(index % strikes.size()),
              values.length);
          VixClaims.floor(values);
          return values;
        }

        @Override
        public double[][] controls(int set, int grid) {
          return vix.controls(set, grid);
        }
      };
    }
  }
}
