package dev.volterra.studies;

import dev.volterra.internal.Words;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.studies.internal.Bias;
import dev.volterra.studies.internal.Covariances;
import dev.volterra.studies.internal.Notebook;
import dev.volterra.studies.internal.Sampler;
import dev.volterra.studies.internal.resolution.Resolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * One multilevel run. Three quarters of the squared error go to the variance, the rest to the bias.
 */
final class MultilevelRun {
  private static final double BIAS_SHARE = 0.25;
  private static final int FIRST_LEVELS = 3;
  private static final int USUAL_COARSEST = 8;
  private static final long FIRST_PATHS = 1024;
  private static final long FEWEST_PATHS = 256;

  /** Starting a path takes as long as this many steps. Costs are counted, so runs repeat. */
  private static final int PATH_OVERHEAD = 8;

  private record Row(int steps, long paths, Estimate mean, double variance)
      implements Multilevel.Term {}

  private record Outcome(
      Estimate value,
      Optional<Estimate> bias,
      Remarks remarks,
      List<Multilevel.Term> terms,
      boolean reachedTarget)
      implements Multilevel.Result {}

  private record Rung(int index, int steps, Functional.Sample sample, Covariances sums) {
    /** The variable that holds this rung's term. */
    int term() {
      return index == 0 ? 0 : 1;
    }

    double cost() {
      return PATH_OVERHEAD + (index == 0 ? 1 : 2.0) * steps;
    }

    Estimate mean() {
      return sums.estimate(term());
    }

    double variance() {
      return sums.covariance(term(), term());
    }

    void drawUpTo(long paths) {
      if (paths > sums.count()) {
        sums.merge(sample.draw(Sampler.family(index) + sums.count(), paths - sums.count()));
      }
    }
  }

  private final Functional functional;
  private final Simulation simulation;
  private final MonteCarlo monteCarlo;
  private final int coarsestSteps;
  private final double mostWork;
  private final Notebook notebook;
  private final Resolution resolution;
  private final List<Rung> rungs = new ArrayList<>();

  MultilevelRun(
      Functional functional,
      Simulation simulation,
      MonteCarlo monteCarlo,
      OptionalInt coarsest,
      double mostWork) {
    this.functional = functional;
    // The number of paths is chosen here, so a remark on a single one would be wrong.
    this.simulation = simulation.withPaths(FIRST_PATHS);
    this.monteCarlo = monteCarlo;
    this.mostWork = mostWork;
    notebook = new Notebook(this.simulation, functional.output());
    resolution = new Resolution(simulation, functional.dependence());
    coarsestSteps = coarsest.orElseGet(this::chooseCoarsest);
    if (resolution.error(coarsestSteps) > Resolution.COARSE) {
      notebook.warnOfSteps(
          resolution.shortfall(coarsestSteps),
          resolution.advice(Resolution.COARSE, " on the coarsest grid"));
    }
  }

  Multilevel.Result run(double target) {
    while (rungs.size() < FIRST_LEVELS) {
      addRung(FIRST_PATHS);
    }
    Optional<String> obstacle = refine(target);
    List<Multilevel.Term> terms =
        rungs.stream()
            .<Multilevel.Term>map(
                rung -> new Row(rung.steps, rung.sums.count(), rung.mean(), rung.variance()))
            .toList();
    double value = terms.stream().mapToDouble(term -> term.mean().value()).sum();
    double spread =
        Math.sqrt(terms.stream().mapToDouble(term -> term.variance() / term.paths()).sum());
    Estimate bias = bias().estimate();
    obstacle.ifPresent(
        reason ->
            notebook.warn(
                "the target error "
                    + Words.number(target)
                    + " cannot be reached: "
                    + reason
                    + ". The value given has an error of about "
                    + Words.rounded(Math.hypot(spread, bias.value()), 2)));
    return new Outcome(
        new Estimate(value, spread),
        Optional.of(bias),
        notebook.remarks(),
        terms,
        obstacle.isEmpty());
  }

  /** Adds paths and levels until the target is met, or returns what stands in the way. */
  private Optional<String> refine(double target) {
    while (true) {
      double[] wanted = optimalPaths(target);
      double work = rungs.stream().mapToDouble(rung -> wanted[rung.index] * rung.cost()).sum();
      if (work > mostWork
          || Arrays.stream(wanted).anyMatch(paths -> paths > Limits.MOST_PATHS / 2.0)) {
        return Optional.of(
            "it needs at least "
                + Words.rounded(work, 2)
                + " steps in all, and the limit on work is "
                + Words.rounded(mostWork, 2));
      }
      if (rungs.stream().anyMatch(rung -> wanted[rung.index] > rung.sums.count())) {
        // A little more than asked, or each new estimate of a variance would ask for a few again.
        rungs.stream()
            .filter(rung -> wanted[rung.index] > rung.sums.count())
            .forEach(rung -> rung.drawUpTo((long) Math.ceil(1.02 * wanted[rung.index])));
      } else if (followsModel() && biasBound() <= target * Math.sqrt(BIAS_SHARE)) {
        return Optional.empty();
      } else {
        long steps = (long) coarsestSteps << rungs.size();
        double bytes =
            2 * Plan.bytesToBuild(simulation.equation(), (int) steps, functional.output());
        if (steps > Limits.MOST_STEPS
            || bytes > Limits.usableHeap() / 2
            || work + 2.0 * steps * FEWEST_PATHS > mostWork) {
          return Optional.of(
              "the bias is still too large at "
                  + steps / 2
                  + " steps, the most that the limits allow");
        }
        addRung(FEWEST_PATHS);
      }
    }
  }

  private int chooseCoarsest() {
    double affordable = Math.min(Limits.MOST_STEPS / 16.0, mostWork / FEWEST_PATHS / 16);
    int steps =
        (int)
            Math.min(
                resolution.stepsFor(Resolution.COARSE, USUAL_COARSEST),
                Math.max(USUAL_COARSEST, Long.highestOneBit((long) affordable)));
    if (steps > USUAL_COARSEST) {
      notebook.note(resolution.shortfall(USUAL_COARSEST) + ", so the coarsest grid has " + steps);
    }
    return steps;
  }

  /** Whether the last three grids, which show the bias, are fine enough to show it. */
  private boolean followsModel() {
    return resolution.error(rungs.get(rungs.size() - FIRST_LEVELS).steps) <= Resolution.COARSE;
  }

  private void addRung(long paths) {
    int index = rungs.size();
    int levels = index == 0 ? 1 : 2;
    int steps = coarsestSteps << index;
    Rung rung =
        new Rung(
            index,
            steps,
            functional.sample(simulation, monteCarlo, steps, levels, notebook),
            new Covariances(levels));
    rung.drawUpTo(paths);
    rungs.add(rung);
  }

  private double[] optimalPaths(double target) {
    double[] variances = new double[rungs.size()];
    for (Rung rung : rungs) {
      // A small sample may miss the rare paths that make up a fine level's variance.
      variances[rung.index] =
          Math.max(rung.variance(), rung.index > 1 ? variances[rung.index - 1] / 8 : 0);
    }
    double total =
        rungs.stream().mapToDouble(rung -> Math.sqrt(variances[rung.index] * rung.cost())).sum();
    return rungs.stream()
        .mapToDouble(
            rung ->
                Math.sqrt(variances[rung.index] / rung.cost())
                    * total
                    / (1 - BIAS_SHARE)
                    / target
                    / target)
        .toArray();
  }

  private Bias bias() {
    int last = rungs.size() - 1;
    return Bias.of(
        rungs.get(last).mean(), rungs.get(last - 1).mean(), 0, functional.assumedOrder(simulation));
  }

  /** The last term may be small by chance, so the one before it has a say too. */
  private double biasBound() {
    int last = rungs.size() - 1;
    double ratio = Math.pow(2, Math.min(bias().order(), 1));
    double term =
        Math.max(
            Math.abs(rungs.get(last).mean().value()),
            Math.abs(rungs.get(last - 1).mean().value()) / ratio);
    return term / (ratio - 1);
  }
}
