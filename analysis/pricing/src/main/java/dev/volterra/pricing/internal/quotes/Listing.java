package dev.volterra.pricing.internal.quotes;

import dev.volterra.internal.Checks;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.internal.greeks.Contract;
import dev.volterra.pricing.internal.greeks.Position;
import dev.volterra.pricing.internal.greeks.Wanted;
import dev.volterra.studies.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * The strikes, maturities and Greeks of a study.
 *
 * @param maturities none stands for the simulation's horizon
 */
public record Listing(Strikes strikes, List<Double> maturities, Wanted greeks) {
  public static final Listing AT_THE_FORWARD =
      new Listing(new Strikes(List.of(0.0), true), List.of(), Wanted.NONE);

  private static final int MOST_VALUES = 1000;

  public Listing withStrikes(double[] values, DoubleUnaryOperator check) {
    return new Listing(new Strikes(checked("strikes", values, check), false), maturities, greeks);
  }

  public Listing withLogStrikes(double[] values) {
    return new Listing(
        new Strikes(
            checked("strikes", values, log -> Checks.between("a log-strike", log, -50, 50)), true),
        maturities,
        greeks);
  }

  public Listing withMaturities(double[] values) {
    return new Listing(
        strikes,
        checked("maturities", values, time -> Checks.positive("a maturity", time)),
        greeks);
  }

  public Listing withGreeks(UnaryOperator<Wanted> change) {
    return new Listing(strikes, maturities, change.apply(greeks));
  }

  /** The positions of a study with this listing. */
  public Wanted.Positions positions(Asset asset, Simulation simulation, Contract contract) {
    return (index, forward) ->
        new Position(
            asset,
            simulation.withHorizon(times(simulation).get(index)),
            forward,
            strikes.strikes(forward),
            contract);
  }

  /** The distinct maturities, rising. */
  List<Double> times(Simulation simulation) {
    return maturities.isEmpty()
        ? List.of(simulation.grid().horizon())
        : List.copyOf(new TreeSet<>(maturities));
  }

  @Override
  public String toString() {
    return (strikes.logarithmic() ? "log-strikes " : "strikes ")
        + strikes.values()
        + (maturities.isEmpty() ? " at the horizon" : " at maturities " + maturities);
  }

  private static List<Double> checked(String name, double[] values, DoubleUnaryOperator check) {
    Checks.count("the number of " + name, values.length, 1, MOST_VALUES);
    return Arrays.stream(values).map(check).boxed().toList();
  }
}
