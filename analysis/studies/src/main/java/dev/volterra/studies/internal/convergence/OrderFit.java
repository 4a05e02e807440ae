package dev.volterra.studies.internal.convergence;

import dev.volterra.internal.Words;
import dev.volterra.sde.Accuracy;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StrongOrder;
import dev.volterra.sde.internal.InitialTables;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.StrongError;
import dev.volterra.studies.internal.EffectivePaths;
import dev.volterra.studies.internal.Estimates;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.Slope;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Fits the order of a strong-error study, and says how far it can be trusted. */
final class OrderFit {
  /** How far above the plan's own error a measured one is no longer bent by it. */
  private static final double SAFE_MARGIN = 15;

  private static final int LEAST_ASYMPTOTIC_STEPS = 64;
  private static final int LEAST_REFERENCE_RATIO = 8;
  private static final int LEAST_PATHS = 100;

  /**
   * Squared errors have a heavy tail for any diffusion that grows with the state, yet their
   * intervals still cover about 90%. So up to p = 2, only fewer effective paths than this draw a
   * warning.
   */
  static final int FEWEST_IN_MEAN_SQUARE = 20;

  /** Logarithms and terms of higher order bend a measured order by up to this much. */
  private static final double LEAST_GAP = 0.05;

  private static final double RELATIVE_GAP = 0.2;

  private final ErrorSettings settings;
  private final Simulation simulation;
  private final int component;
  private final Equation equation;
  private final Covariances linearised;
  private final RemarksBuilder remarks;

  OrderFit(
      ErrorSettings settings,
      Simulation simulation,
      int component,
      Covariances linearised,
      RemarksBuilder remarks) {
    this.component = component;
    equation = simulation.equation().components().get(component);
    this.settings = settings;
    this.simulation = simulation;
    this.linearised = linearised;
    this.remarks = remarks;
  }

  /** The covariance of the logarithms of two errors. */
  double logCovariance(int one, int other) {
    double covariance = linearised.covariance(one, other);
    return covariance == 0
        ? 0
        : covariance
            / linearised.mean(one)
            / linearised.mean(other)
            / (settings.power * settings.power * simulation.paths());
  }

  FittedOrder order(double[] errors) {
    int from = Math.max(0, errors.length - settings.fitted);
    double floor = floor(settings, linearised, remarks);
    EffectivePaths.fewest(
            IntStream.range(0, errors.length)
                .filter(grid -> errors[grid] > floor)
                .mapToObj(grid -> EffectivePaths.of(linearised, grid)))
        .filter(fewest -> settings.power > 2 || fewest.effective() < FEWEST_IN_MEAN_SQUARE)
        .ifPresent(
            fewest -> remarks.judge(fewest, "an error at p = " + Words.number(settings.power)));
    if (errors.length < 2) {
      remarks.note("one grid gives no order; ask for several, as in 16..1024");
      return FittedOrder.NONE;
    }
    double smallest = Arrays.stream(errors, from, errors.length).min().orElseThrow();
    if (smallest <= floor) {
      remarks.note(
          "there is no order: the errors are zero, or too small to tell from rounding and the"
              + " tolerance");
      return FittedOrder.NONE;
    }
    if (smallest < SAFE_MARGIN * floor) {
      remarks.warn(
          "the errors come close to the tolerance's own, "
              + Words.rounded(floor, 2)
              + "; lower the tolerance");
    }
    double[] weights =
        Slope.weights(
            Arrays.stream(settings.grids, from, errors.length).mapToDouble(Math::log).toArray());
    double order = 0;
    double variance = 0;
    for (int one = from; one < errors.length; one++) {
      order -= weights[one - from] * Math.log(errors[one]);
      for (int other = from; other < errors.length; other++) {
        variance += weights[one - from] * weights[other - from] * logCovariance(one, other);
      }
    }
    Estimate fitted = Estimates.finite(order, Math.sqrt(Math.max(variance, 0)));
    warnIfUndecided(fitted, weights.length);
    expected().ifPresent(expected -> warnIfBelow(fitted, expected.value()));
    return new FittedOrder(fitted, settings.grids, from, errors.length);
  }

  Optional<StrongOrder> expected() {
    Optional<StrongOrder> declared =
        SystemRules.order(simulation.scheme(), simulation.equation(), component, settings.memory);
    // Of the process, the theorems bound the largest norm, not the norm of the largest.
    boolean covered = settings.memory || settings.norm != StrongError.Norm.SUP;
    if (settings.between() != StrongError.Interpolation.STEPWISE) {
      return declared.map(
          order ->
              new StrongOrder(
                  Math.min(order.value(), settings.timeRegularity), order.proved() && covered));
    }
    double cap = Math.min(settings.timeRegularity, movementWithinCell());
    return declared.map(order -> new StrongOrder(Math.min(order.value(), cap), false));
  }

  /** The power of the step by which the variable moves within one cell. */
  private double movementWithinCell() {
    double hurst = equation.hurst();
    if (!settings.memory) {
      return hurst;
    }
    if (InitialTables.startsAtCentre(equation) || hurst >= 0.5) {
      return 0.5;
    }
    // The initial value's trace starts like t^(1/2 − H), and an integral dilutes that first cell.
    return Math.min(
        0.5,
        0.5 - hurst + (settings.norm == StrongError.Norm.INTEGRAL ? 1 / settings.timePower : 0));
  }

  /** The error that rounding and the plan's approximations alone would show. */
  static double floor(ErrorSettings settings, Covariances linearised, RemarksBuilder remarks) {
    int last = settings.grids.length;
    double size =
        Math.hypot(
            linearised.mean(last),
            linearised.count() > 1 ? Math.sqrt(linearised.covariance(last, last)) : 0);
    Accuracy accuracy = remarks.build().accuracy();
    return size
        * (1e-14 * Math.sqrt(settings.finest())
            + 4 * Math.sqrt(accuracy.noiseError() + accuracy.fitError()));
  }

  private void warnIfBelow(Estimate order, double expected) {
    if (order.value() + 3 * order.standardError()
        < expected - Math.max(LEAST_GAP, RELATIVE_GAP * expected)) {
      remarks.warn(
          "the measured order, "
              + Words.rounded(order.value(), 2)
              + ", is clearly below the expected "
              + Words.rounded(expected, 2)
              + ": the coefficients may not be smooth enough for that order, or the grids too"
              + " coarse to show it. Go by the measured one, or try finer grids");
    }
  }

  private void warnIfUndecided(Estimate order, int grids) {
    double gap = 0.5 - equation.hurst();
    String doubt =
        gap > 0
            ? " to tell order 1/2 from H = " + Words.rounded(0.5 - gap, 4)
            : " for a reliable order";
    if (grids < 3 || settings.finest() < LEAST_ASYMPTOTIC_STEPS) {
      remarks.warn(
          "the grids are too few or too coarse"
              + doubt
              + "; fit three or more, up to at least "
              + LEAST_ASYMPTOTIC_STEPS
              + " steps");
    }
    boolean noisy = equation.diffusion().constantValue().orElse(1) != 0;
    if (noisy
        && (simulation.paths() < LEAST_PATHS || (gap > 0 && 4 * order.standardError() > gap))) {
      remarks.warn("the paths are too few" + doubt + "; ask for more");
    }
    judgeReference(settings, settings.finest(), remarks);
  }

  static void judgeReference(ErrorSettings settings, int finest, RemarksBuilder remarks) {
    if (settings.referenceSteps > 0 && settings.referenceSteps / finest < LEAST_REFERENCE_RATIO) {
      remarks.warn(
          "the reference grid is less than "
              + LEAST_REFERENCE_RATIO
              + " times the finest, so its own error bends the order");
    }
  }
}
