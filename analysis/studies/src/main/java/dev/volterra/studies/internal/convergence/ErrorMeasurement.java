package dev.volterra.studies.internal.convergence;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.StrongOrder;
import dev.volterra.sde.internal.EulerStep;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.sde.internal.engine.Level;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.StrongError;
import dev.volterra.studies.internal.Components;
import dev.volterra.studies.internal.Estimates;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.Requirements;
import dev.volterra.studies.internal.resolution.Dependence;
import dev.volterra.studies.internal.resolution.Refinement;
import dev.volterra.studies.internal.resolution.Resolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One strong error to measure: the levels that it compares, and what it makes of their sums. */
public final class ErrorMeasurement {
  /** The levels' approximations differ, and must stay far below the errors measured. */
  static final double LOOSEST_TOLERANCE = 1e-12;

  private record Grid(int steps, Estimate error) implements StrongError.GridError {
    @Override
    public String toString() {
      return error + " at " + Words.count(steps, "step");
    }
  }

  private record Outcome(
      List<StrongError.GridError> errors,
      Optional<Estimate> order,
      List<Integer> fittedSteps,
      Optional<StrongOrder> expectedOrder,
      Remarks remarks)
      implements StrongError.Result {
    @Override
    public String toString() {
      return order.map(fitted -> "order " + fitted).orElse("no order")
          + ", errors "
          + errors
          + "; "
          + remarks;
    }
  }

  final ErrorSettings settings;
  final Simulation simulation;
  final RemarksBuilder remarks;
  final List<Level> levels = new ArrayList<>();
  final List<Differences.Pair> pairs = new ArrayList<>();
  private final int component;

  public ErrorMeasurement(ErrorSettings asked, Simulation simulation) {
    this.simulation = simulation.withTolerance(Math.min(simulation.tolerance(), LOOSEST_TOLERANCE));
    Requirements.requireBrownianPath(simulation, "a study of strong errors");
    component = Components.indexOf(simulation.equation(), asked.component);
    if (asked.memory) {
      Requirements.requireMemory(
          simulation.equation().components().get(component), "its error cannot be measured");
    }
    remarks =
        new RemarksBuilder(
            simulation, asked.norm == StrongError.Norm.ENDPOINT ? Output.ENDPOINT : Output.PATH);
    settings = resolved(asked, simulation, remarks);
    if (settings.between() == StrongError.Interpolation.CONTINUOUS) {
      IntStream.range(0, simulation.equation().components().size())
          .forEach(this::requireContinuousVersion);
    }
    if (settings.referenceSteps > 0) {
      compareWithReference();
    } else {
      compareWithNext();
    }
  }

  Output output() {
    return settings.norm == StrongError.Norm.ENDPOINT || settings.memory
        ? Output.ENDPOINT
        : Output.PATH;
  }

  /** Measurements with equal keys can share their paths, and get what each would alone. */
  List<Object> key() {
    Equation equation = simulation.equation();
    // Only a scheme that reads the endpoint off Euler's memory leaves the others' plans unchanged.
    boolean joins =
        output() == Output.ENDPOINT
            && !equation.isClassical()
            && !Plan.hasJumps(equation, simulation.grid().horizon())
            && IntStream.range(0, equation.components().size())
                .mapToObj(this::rule)
                .allMatch(ErrorMeasurement::isEuler);
    return List.of(
        levels.stream().map(level -> List.of(level.steps(), level.gridSteps())).toList(),
        joins ? "" : simulation.scheme(),
        Objects.requireNonNullElse(settings.referenceScheme, ""),
        settings.norm,
        settings.power,
        output(),
        Differences.stride(pairs));
  }

  /** Its differences in a plan of these levels, which include its own. */
  Differences differences(List<Level> planned, double power, double[] scales) {
    List<Differences.Pair> placed =
        pairs.stream()
            .map(
                pair ->
                    new Differences.Pair(
                        planned.indexOf(levels.get(pair.coarse())),
                        planned.indexOf(levels.get(pair.fine())),
                        pair.points(),
                        pair.stride()))
            .toList();
    return new Differences(placed, component, settings.memory, power, scales);
  }

  /** The errors are in units of the differences' scales. */
  StrongError.Result result(Differences differences, double[] errors, Covariances linearised) {
    OrderFit fit = new OrderFit(settings, simulation, component, linearised, remarks);
    List<StrongError.GridError> rows = new ArrayList<>();
    for (int pair = 0; pair < errors.length; pair++) {
      errors[pair] *= differences.scale(pair);
      double spread = errors[pair] * Math.sqrt(fit.logCovariance(pair, pair));
      rows.add(new Grid(settings.grids[pair], Estimates.finite(errors[pair], spread)));
    }
    FittedOrder order = fit.order(errors);
    return new Outcome(
        List.copyOf(rows), order.value(), order.steps(), fit.expected(), remarks.build());
  }

  private static ErrorSettings resolved(
      ErrorSettings asked, Simulation simulation, RemarksBuilder remarks) {
    Resolution resolution =
        new Resolution(simulation, new Dependence(asked.memory, false, List.of(), List.of()));
    int finest = Math.max(asked.finest(), asked.referenceSteps);
    int factor =
        asked.refinable
            ? Refinement.factor(resolution, asked.grids[0], finest, simulation.paths(), remarks)
            : 1;
    // The error of a coarse grid is what it is; only the order needs grids that follow the model.
    Refinement.judgeCoarsest(
        resolution, factor * asked.grids[Math.max(0, asked.grids.length - asked.fitted)], remarks);
    return new ErrorSettings(asked, factor);
  }

  /** Returns the norm of the moments at each time, and replaces them by their weights in it. */
  double toWeights(double[] moments) {
    double largest = Arrays.stream(moments).max().orElse(0);
    double ratio = settings.timePower / settings.power;
    double sum = 0;
    for (int point = 0; point < moments.length; point++) {
      double share = largest > 0 ? moments[point] / largest : 0;
      sum += Math.pow(share, ratio);
      if (settings.norm == StrongError.Norm.MAX) {
        moments[point] = share == 1 ? 1 : 0;
      } else {
        moments[point] = share > 0 ? Math.pow(share, ratio - 1) : 0;
      }
    }
    double peak = Math.pow(largest, 1 / settings.power);
    return settings.norm == StrongError.Norm.MAX
        ? peak
        : peak
            * Math.pow(sum * simulation.grid().horizon() / moments.length, 1 / settings.timePower);
  }

  private void compareWithReference() {
    int reference = settings.referenceSteps;
    levels.add(
        new Level(
            Objects.requireNonNullElse(settings.referenceScheme, simulation.scheme()), reference));
    boolean continuous = settings.between() == StrongError.Interpolation.CONTINUOUS;
    for (int grid = settings.grids.length - 1; grid >= 0; grid--) {
      int steps = settings.grids[grid];
      levels.add(new Level(simulation.scheme(), steps, continuous ? reference : steps));
      pairs.add(0, pair(levels.size() - 1, 0, steps, reference));
    }
  }

  private void compareWithNext() {
    // Four points a cell lie between the points of both grids, at the same places on every level.
    boolean continuous = settings.between() == StrongError.Interpolation.CONTINUOUS;
    int refinement = continuous ? 4 : 2;
    int finest = refinement * settings.finest();
    Checks.count("the steps that the finest grid is compared on", finest, 1, Limits.MOST_STEPS);
    List<Integer> all =
        Arrays.stream(settings.grids)
            .boxed()
            .flatMap(steps -> Stream.of(steps, 2 * steps))
            .distinct()
            .sorted(Comparator.reverseOrder())
            .toList();
    all.forEach(
        steps ->
            levels.add(
                new Level(
                    simulation.scheme(), steps, continuous ? Math.min(4 * steps, finest) : steps)));
    for (int steps : settings.grids) {
      pairs.add(pair(all.indexOf(steps), all.indexOf(2 * steps), steps, refinement * steps));
    }
  }

  private Differences.Pair pair(int coarse, int fine, int steps, int pointsBetween) {
    int points = settings.between() == StrongError.Interpolation.NONE ? steps : pointsBetween;
    points = settings.norm == StrongError.Norm.ENDPOINT ? 1 : points;
    return new Differences.Pair(coarse, fine, points, levels.get(0).gridSteps() / points);
  }

  private StepRule rule(int index) {
    return SystemRules.rule(
        simulation.scheme(),
        simulation.equation(),
        index,
        simulation.withSteps(settings.finest()).grid());
  }

  private static boolean isEuler(StepRule rule) {
    return rule.step() == EulerStep.INSTANCE && rule.correction().isEmpty();
  }

  private void requireContinuousVersion(int index) {
    Equation equation = simulation.equation();
    StepRule rule = rule(index);
    boolean onlyMemory = settings.memory && !equation.isClassical();
    if (!isEuler(rule) || !(rule.integratesNoise() || onlyMemory)) {
      throw new InvalidInputException(
          "the "
              + simulation.scheme().name()
              + " scheme has no continuous-time version here, as its step depends on the whole"
              + " cell; measure it on its grid or stepwise, or use the smart scheme");
    }
  }
}
