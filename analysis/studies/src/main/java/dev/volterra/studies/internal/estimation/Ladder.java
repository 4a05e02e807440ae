package dev.volterra.studies.internal.estimation;

import dev.volterra.studies.Estimate;
import dev.volterra.studies.Estimator;
import java.util.Optional;

/**
 * The model of the bias: one mean on three grids, each with the steps of the one before over a
 * ratio r.
 *
 * <p>If the bias is c·h^γ, then P(N) + (P(N) − P(N/r)) / (r^γ − 1) is free of it. That is
 * Richardson's extrapolation (Talay and Tubaro, 1990, doi:10.1080/07362999008809220). The third
 * grid gives the same extrapolation one grid coarser, and the change from that shows what is left.
 *
 * @param steps those of the finest grid
 */
record Ladder(GridMeans means, int ratio, int steps, WeakOrder order) {
  /** Below this order the correction is several times the last change, too much to rely on. */
  private static final double LEAST_ORDER = 0.25;

  /** What is left usually falls faster than h^γ, by about this order. */
  private static final double NEXT_ORDER = 0.5;

  /** So this share of what it would be at order γ is taken. */
  private static final double USUAL_SHARE = 0.5;

  /** Coarse grids often show down to this share of the true order, unless several orders mix. */
  private static final double ORDER_SLACK = 0.8;

  /**
   * Two extrapolations may agree by chance, so the correction is trusted only to a tenth at 256
   * steps, and to less on fewer, as the root of the steps. The next term of the bias is about that
   * large beside the first.
   */
  private static final double DOUBT_AT_ONE_STEP = 0.1 * Math.sqrt(256);

  /**
   * Where orders mix, as they do for Heston's model under Euler's scheme, the doubt is this much
   * larger.
   */
  private static final double MIXED_DOUBT = 3;

  Reading read(Estimator.Extrapolation rule) {
    return switch (rule) {
      case NEVER -> plain();
      case ALWAYS -> extrapolated(order.expected());
      case WHERE_IT_HELPS -> {
        Reading plain = plain();
        yield extrapolated()
            .filter(each -> Math.sqrt(2) * wholeError(each) < wholeError(plain))
            .orElse(plain);
      }
    };
  }

  /** The extrapolation at the expected order, with no third grid to show its bias. */
  Reading ofTwoGrids() {
    double weight = weight(order.expected());
    Estimate value = means.combined(1, weight);
    return new Reading(
        value,
        Reading.tolerable(value),
        Optional.empty(),
        new Reading.Extrapolated(means.combined(0, weight), order.expected(), 0),
        Optional.empty());
  }

  Reading plain() {
    return Reading.of(means.combined(1), Optional.of(means.bias(ratio, order.cautious())));
  }

  /**
   * The extrapolation, if there is a clear change to extrapolate. It is at the expected order; or
   * at Euler's usual one, if the expected is clearly wrong and that leaves less.
   */
  Optional<Reading> extrapolated() {
    Estimate last = means.combined(0, 1);
    if (!isClear(last)
        || Math.abs(last.value()) < Reading.ROUNDING * Math.abs(means.combined(1).value())) {
      return Optional.empty();
    }
    Reading expected = extrapolated(order.expected());
    Reading usual = extrapolated(1);
    double shown = Math.log(means.combined(0, 0, 1).value() / last.value()) / Math.log(ratio);
    // A high order always seems to leave little, so the grids must not be nearer to the expected
    // one.
    boolean refuted =
        isClear(movement(order.expected()))
            && left(usual) < left(expected)
            && !(Math.abs(shown - order.expected()) < Math.abs(shown - 1));
    return Optional.of(refuted ? usual : expected)
        .filter(each -> each.extrapolation().order() >= LEAST_ORDER);
  }

  private Reading extrapolated(double power) {
    double weight = weight(power);
    double seen = Math.max(power / (order.mixed() ? 8 : 2), means.bias(ratio, power).order());
    // From 0 where the grids bear the order out, to 1 where they clearly show a lower one.
    double slowness =
        Math.max(
            0,
            Math.min(
                1, ((order.mixed() ? 1 : ORDER_SLACK) - seen / power) / BiasEstimate.ORDER_DOUBT));
    double factor =
        (1 - slowness) * USUAL_SHARE * weight + slowness * weight(Math.min(power, seen));
    Estimate movement = movement(power);
    Estimate correction = means.combined(0, weight);
    double left = 0 - factor * movement.value();
    double doubt = (order.mixed() ? MIXED_DOUBT : 1) * DOUBT_AT_ONE_STEP / Math.sqrt(steps);
    double size = Math.max(Math.abs(left), doubt * Math.abs(correction.value()));
    Estimate value = means.combined(1, weight);
    return new Reading(
        value,
        Reading.tolerable(value),
        Optional.of(
            new BiasEstimate(
                left,
                factor * movement.standardError(),
                size / 2,
                size,
                slowness < 1 ? power + NEXT_ORDER * (1 - slowness) : seen,
                Math.abs(movement.value()) / movement.standardError(),
                0)),
        new Reading.Extrapolated(correction, power, doubt),
        Optional.empty());
  }

  /** The multiple of the last change that an extrapolation at this order adds. */
  double weight(double power) {
    return 1 / (Math.pow(ratio, power) - 1);
  }

  /** By how much the extrapolated value has moved from the coarser pair of grids to the finer. */
  private Estimate movement(double power) {
    return means.combined(0, 1 + weight(power), -weight(power));
  }

  private static double left(Reading reading) {
    return reading.bias().orElseThrow().rootMeanSquare();
  }

  private static double wholeError(Reading reading) {
    return Math.hypot(
        reading.value().standardError(),
        reading.isExtrapolated() ? left(reading) : reading.bias().orElseThrow().value());
  }

  private static boolean isClear(Estimate change) {
    return Math.abs(change.value()) > BiasEstimate.CLEAR * change.standardError();
  }
}
