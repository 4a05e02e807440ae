package dev.volterra.pricing.internal.quotes;

import dev.volterra.internal.Words;
import dev.volterra.pricing.internal.Route;
import dev.volterra.pricing.internal.greeks.Basis;
import dev.volterra.pricing.internal.greeks.Position;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.pricing.internal.montecarlo.LostMean;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Limits;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Runs the estimator once for each set of claims that share their paths, and gathers the remarks.
 * With an accuracy, each set gets an equal share of the work, and then a chance at what the others
 * have left.
 */
final class PricingRuns<C extends Claims> {
  /** The kinds of warning that many maturities would repeat. */
  private static final Set<Remark.Kind> REPEATED =
      Set.of(
          Remark.Kind.BIAS,
          Remark.Kind.FEW_PATHS,
          Remark.Kind.TARGET_MISSED,
          Remark.Kind.TOO_FEW_STEPS,
          Remark.Kind.LOST_MEAN);

  /** Claims, with all that is needed to estimate them but the accuracy and the work. */
  record Task<C>(C claims, Estimator estimator, Simulation simulation) {}

  record Done<C extends Claims>(C claims, Estimator.Result result) {
    /** Whether a price is within the accuracy. One whose asset has lost its mean is not. */
    boolean reaches(int index) {
      return result.reachedTarget(index)
          && (!claims.hasAssetControl() || result.missOfControl(index).isEmpty());
    }
  }

  private final Effort effort;
  private final OptionalDouble accuracy;
  private final MonteCarlo monteCarlo;
  private final List<Done<C>> done = new ArrayList<>();
  private Remarks remarks = Remarks.none();

  PricingRuns(Effort effort, OptionalDouble accuracy, MonteCarlo monteCarlo) {
    this.effort = effort;
    this.accuracy = accuracy;
    this.monteCarlo = monteCarlo;
  }

  /** The simulation up to a schedule's horizon. An accuracy overrules any given steps and paths. */
  Simulation sized(Schedule schedule, Simulation given) {
    return schedule.applyTo(
        accuracy.isPresent()
            ? Route.forAccuracy(given, accuracy.getAsDouble())
                .withLeastSteps(1)
                .withMostPaths(Limits.MOST_PATHS)
            : given);
  }

  /**
   * The grid of a maturity that has its own paths. A given grid gives it at least its share of the
   * steps.
   */
  Schedule apart(double maturity, List<Double> all, int dates, Simulation given) {
    if (accuracy.isPresent()) {
      return Schedule.toAccuracy(maturity);
    }
    double share = given.grid().steps() * maturity / all.get(all.size() - 1);
    int unit = dates * (effort.withBias() ? 4 : 1);
    int steps = unit * (int) Math.max(1, Math.ceil(share / unit - 1e-9));
    if (Math.abs(steps - share) > 1e-6) {
      note(
          "using "
              + Words.count(steps, "step")
              + " up to "
              + Words.rounded(maturity, 6)
              + ", so that each date lies on the grid"
              + (effort.withBias() ? " and on the coarser ones that estimate the bias" : ""));
    }
    return new Schedule(new TimeGrid(maturity, steps), 1, List.of(maturity));
  }

  /** The model's own prices are extrapolated, and a grid's are not. */
  Task<C> task(C claims, Simulation sized) {
    return new Task<>(claims, Estimator.of(claims).withExtrapolation(extrapolation()), sized);
  }

  private Estimator.Extrapolation extrapolation() {
    return accuracy.isPresent() ? Estimator.Extrapolation.ALWAYS : Estimator.Extrapolation.NEVER;
  }

  /**
   * What the Greeks of one of a run's maturities build on.
   *
   * @param first the index of its first claim
   * @param steps those up to it
   */
  Basis basis(Done<C> run, int first, int steps, Position position) {
    Simulation given = position.simulation();
    Simulation used =
        run.result.remarks().has(Remark.Kind.TAMED)
            ? given.withPreferredScheme(run.result.remarks().scheme().orElseThrow())
            : given;
    return new Basis(
        new Position(
            position.asset(),
            used.withSteps(steps),
            position.forward(),
            position.strikes(),
            position.contract()),
        run.claims.controlsOf(first),
        run.result.paths(),
        run.result.work() * position.strikes().size() / run.claims.count(),
        (accuracy.isPresent() ? Route.forAccuracy(given, accuracy.getAsDouble()) : given)
            .tolerance(),
        extrapolation(),
        effort.withBias());
  }

  OptionalDouble accuracy() {
    return accuracy;
  }

  void note(String text) {
    remarks = remarks.withNote(text);
  }

  /** The last task is that of the longest maturity. */
  List<Done<C>> run(List<Task<C>> tasks) {
    double limit = accuracy.isPresent() ? effort.mostWork(accuracy.getAsDouble()) : 0;
    double left = limit;
    for (Task<C> task : tasks) {
      done.add(run(task, left / (tasks.size() - done.size())));
      left -= done.get(done.size() - 1).result.work();
    }
    for (int index = 0; index < tasks.size(); index++) {
      if (figure(done.get(index).result.remarks(), Remark.WORK) <= left) {
        done.set(index, run(tasks.get(index), left));
        left -= done.get(index).result.work();
      }
    }
    double longest = tasks.get(tasks.size() - 1).simulation.grid().horizon();
    for (int index = 0; index < tasks.size(); index++) {
      add(done.get(index), longest / tasks.get(index).simulation.grid().horizon(), tasks.size());
    }
    return done;
  }

  Remarks remarks() {
    return remarks;
  }

  private Done<C> run(Task<C> task, double work) {
    Estimator estimator = effort.withBias() ? task.estimator : task.estimator.withoutBiasCheck();
    if (accuracy.isPresent()) {
      estimator = estimator.withAccuracy(accuracy.getAsDouble()).withMostWork(Math.max(work, 1));
    } else if (effort.limit().isPresent()) {
      estimator = estimator.withMostWork(effort.limit().getAsDouble());
    }
    return new Done<>(task.claims, estimator.run(task.simulation, monteCarlo));
  }

  /**
   * The study's steps span the longest maturity and its work is shared, so advice is scaled to
   * match.
   */
  private void add(Done<C> one, double stretch, int tasks) {
    Remarks own =
        LostMean.of(one.claims, one.result)
            .map(one.result.remarks()::with)
            .orElse(one.result.remarks());
    Remarks rest = own;
    for (Remark remark : own.all()) {
      if (REPEATED.contains(remark.kind())) {
        rest = rest.without(remark.kind());
        keepGravest(scaled(scaled(remark, Remark.STEPS, stretch), Remark.WORK, tasks));
      }
    }
    remarks = remarks.and(rest);
  }

  /** Of each kind the one that asks for most stays, as following it mends the others too. */
  private void keepGravest(Remark remark) {
    Optional<Remark> earlier =
        remarks.all().stream().filter(each -> each.kind() == remark.kind()).findFirst();
    if (earlier.isPresent()) {
      remarks =
          remarks.withNote("more than one maturity draws such a warning, and the gravest is shown");
    }
    if (earlier.isEmpty() || demand(remark) >= demand(earlier.get())) {
      remarks = remarks.without(remark.kind()).with(remark);
    }
  }

  private static Remark scaled(Remark remark, String figure, double factor) {
    Double value = remark.figures().get(figure);
    return value == null ? remark : remark.with(figure, Math.ceil(factor * value));
  }

  /** What a remark asks for, which is without bound if it has no advice to give. */
  private static double demand(Remark remark) {
    return Stream.of(Remark.STEPS, Remark.PATHS, Remark.WORK)
        .map(remark.figures()::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static double figure(Remarks said, String name) {
    return said.all().stream()
        .mapToDouble(each -> each.figures().getOrDefault(name, Double.POSITIVE_INFINITY))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
