package dev.volterra.pricing.calibration;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.internal.Driver;
import dev.volterra.pricing.internal.montecarlo.Design;
import dev.volterra.pricing.internal.montecarlo.Estimator;
import dev.volterra.pricing.internal.montecarlo.Europeans;
import dev.volterra.pricing.internal.montecarlo.Extrapolation;
import dev.volterra.pricing.internal.montecarlo.Search;
import dev.volterra.pricing.internal.montecarlo.Valuations;
import dev.volterra.studies.BlockRunner;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.util.stream.IntStream;

/** Prices any model on fixed grids and random numbers, with the step extrapolated away. */
final class MonteCarloPricing implements Pricing {
  /** Thousands of payoffs would cost more than the paths. */
  private static final int NODES = 12;

  private static final int QUICK_NODES = 8;
  private static final int QUICK_PATHS = 2048;
  private static final double QUICK_NOISE = 0.003;
  private static final int MOST_GROWTH = 4;
  private static final int LEAST_STEPS = 32;

  /** Steps over all paths and expiries, for one pricing of a surface at the usual accuracy. */
  private static final double WORK = 2.5e8;

  private static final double LEAST_WORK_OF_AN_EXPIRY = 4e6;

  private final double accuracy;

  /** The expiries are shared among the threads, so each has one. */
  private final MonteCarlo monteCarlo = MonteCarlo.on(BlockRunner.threads(1));

  MonteCarloPricing(double accuracy) {
    this.accuracy = accuracy;
  }

  @Override
  public Traits traits() {
    return new Traits(PricingMethod.MONTE_CARLO, 3, 2, accuracy / 10, 0.05, 0.1);
  }

  @Override
  public void requireUsable(AssetModel model) {
    Simulation simulation = model.simulation();
    Checks.positive("for Monte Carlo, the kernel's H", simulation.equation().hurst());
    if (!Design.isCoupled(simulation)) {
      throw new InvalidInputException(
          "the paths of the scheme "
              + Words.quote(simulation.scheme().name())
              + " jump as the parameters move, so it cannot be fitted; take another scheme");
    }
    Driver.of(model.asset(), simulation.equation());
  }

  @Override
  public Pricer quick(AssetModel near, Expiry expiry) {
    Nodes nodes = new Nodes(expiry, QUICK_NODES);
    Simulation simulation = near.simulation();
    Europeans options = options(near, expiry, nodes);
    Simulation sized = simulation.withSteps(steps(near, options));
    Valuations first = onGrid(options, sized.withPaths(QUICK_PATHS));
    // Where the tails are heavy, few paths would give the error minima of their own.
    double noise =
        Linearisation.rms(
            IntStream.range(0, nodes.count())
                .mapToDouble(
                    node ->
                        first.readings().get(node).value().standardError() / nodes.marketVega(node))
                .toArray());
    long factor = (long) Math.min(MOST_GROWTH, Math.pow(noise / QUICK_NOISE, 2));
    return frozen(
        expiry,
        nodes,
        near,
        factor > 1 ? onGrid(options, sized.withPaths(factor * QUICK_PATHS)) : first);
  }

  @Override
  public Pricer accurate(AssetModel near, Expiry expiry, int expiries) {
    Nodes nodes = new Nodes(expiry, NODES);
    return frozen(expiry, nodes, near, searched(near, options(near, expiry, nodes), expiries, 1));
  }

  @Override
  public Checked check(AssetModel model, Expiry expiry, int expiries) {
    Nodes nodes = new Nodes(expiry, NODES);
    Simulation simulation = model.simulation();
    AssetModel fresh = new AssetModel(simulation.withSeed(simulation.seed() + 1), model.asset());
    Valuations valuations = searched(fresh, options(model, expiry, nodes), expiries, 2);
    Remarks remarks = valuations.remarks();
    if (valuations.lostMean().isPresent()) {
      remarks =
          remarks.withWarning(
              "the fitted asset's simulated mean misses its forward, so its prices cannot be"
                  + " trusted: it may be no martingale; keep the correlation negative, or bound the"
                  + " volatility");
    }
    return new Checked(
        nodes.estimates(
            node -> {
              Estimator.Reading reading = valuations.readings().get(node);
              return new Estimate(
                  reading.value().value(),
                  Math.hypot(reading.value().standardError(), reading.size().value()));
            }),
        remarks);
  }

  /** Prices on the user's steps and paths, or else on those that reach the accuracy. */
  private Valuations searched(AssetModel model, Europeans options, int expiries, double effort) {
    Simulation simulation = model.simulation();
    if (simulation.hasFixedSteps() || simulation.hasFixedPaths()) {
      int unit = Extrapolation.of(options, simulation).unit(options);
      return onGrid(
          options, simulation.withSteps((simulation.grid().steps() + unit - 1) / unit * unit));
    }
    double work =
        effort
            * Math.max(
                LEAST_WORK_OF_AN_EXPIRY,
                WORK / Math.max(expiries, 8) * Math.pow(Running.USUAL_ACCURACY / accuracy, 2));
    Search search =
        Search.start(
            options,
            simulation,
            monteCarlo,
            Extrapolation.of(options, simulation),
            accuracy / Math.sqrt(effort),
            work);
    search.pursueAll(work);
    return search.valuations();
  }

  /** The fewest steps at which the coarser grids still follow the model. */
  private int steps(AssetModel model, Europeans options) {
    Simulation free =
        model
            .simulation()
            .withHorizon(options.maturity())
            .withLeastSteps(LEAST_STEPS)
            .withMostPaths(1);
    int following = options.sampling().prepare(free, monteCarlo).simulation().grid().steps();
    return Math.min(2 * following, 16 * LEAST_STEPS);
  }

  private Valuations onGrid(Europeans options, Simulation simulation) {
    return Design.onGrid(options, simulation, monteCarlo, Extrapolation.of(options, simulation));
  }

  private Pricer frozen(Expiry expiry, Nodes nodes, AssetModel near, Valuations first) {
    Design design = first.design();
    return model -> {
      Europeans options = options(model, expiry, nodes);
      // The order of the extrapolation follows H.
      Valuations valuations =
          model.equals(near)
              ? first
              : new Design(
                      Extrapolation.of(options, model.simulation()),
                      design.steps(),
                      design.paths(),
                      design.controls())
                  .price(options, model.simulation(), monteCarlo);
      return nodes.volatilities(node -> valuations.readings().get(node).value().value());
    };
  }

  private static Europeans options(AssetModel model, Expiry expiry, Nodes nodes) {
    return Europeans.of(
        model.asset(), model.simulation().equation(), expiry.maturity(), nodes.logStrikes());
  }
}
