package dev.volterra.pricing.calibration;

import dev.volterra.internal.Checks;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.studies.internal.fitting.Attempt;
import dev.volterra.studies.internal.fitting.Linearisation;
import dev.volterra.studies.internal.fitting.Range;
import dev.volterra.studies.internal.fitting.Residuals;
import dev.volterra.studies.internal.fitting.Unknown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** The misses of a model on some expiries, and their slopes, with the pricers' choices frozen. */
final class Objective implements Residuals {
  /** A hundredth of a point of volatility, which is far inside any quote's spread. */
  static final double IMPERCEPTIBLE = 1e-4;

  /** The relative change for a difference quotient. */
  private static final double BUMP = 2e-4;

  /**
   * Under a diffusion such as √x, simulated paths that come near 0 part ways at the least change,
   * so a narrow quotient would be mostly noise, and the fit would stall at its start.
   */
  private static final double BUMP_OF_CLASSICAL = 0.03;

  /** No step of the curve is changed by a greater share. */
  private static final double LARGEST_BEND = 0.02;

  /** A parameter moves volatilities by about this share of its own relative change. */
  private static final double SMILE_SHARE = 0.2;

  private final Models models;
  private final List<Expiry> expiries;
  private final Running running;
  private final Pricing.Traits traits;
  private final List<Pricing.Pricers> pricers;
  private final List<Pricing.Pricer> quick;
  private final List<Pricing.Pricer> fitted;
  private final Smoothness smoothness;
  private final double[] start;
  private final AssetModel atStart;
  private final double relativeChange;

  /** Where each expiry's misses begin, and at last their count. */
  private final int[] offsets;

  /** Where slopes were last priced, and what they were. */
  private double[] slopedPoint = {};

  private double[] slopedMisses = {};
  private double[][] lastSlopes = {};

  /**
   * One expiry under a changed model. Its change of volatility, times the loads, adds to the
   * slopes.
   */
  private record Bump(int expiry, Attempt<AssetModel> model, double[] loads) {
    AssetModel built() {
      return model.value().orElseThrow();
    }

    boolean sharesPathsWith(Bump other) {
      return expiry == other.expiry && SamePaths.of(built(), other.built());
    }
  }

  /**
   * Chooses the pricers for models near the start.
   *
   * @param accurate whether the misses are priced with more care than their slopes
   */
  Objective(
      Models models,
      List<Expiry> expiries,
      Pricing pricing,
      Running running,
      double[] start,
      boolean accurate) {
    this.models = models;
    this.expiries = expiries;
    this.running = running;
    this.start = start.clone();
    traits = pricing.traits();
    smoothness = Smoothness.of(expiries, models.hasCurve());
    AssetModel near = models.at(start, expiries);
    atStart = near;
    boolean classical =
        traits.method() == PricingMethod.MONTE_CARLO && near.simulation().equation().isClassical();
    relativeChange = classical ? BUMP_OF_CLASSICAL : BUMP;
    int count = expiries.size();
    pricers = running.inParallel(count, index -> pricing.near(near, expiries.get(index)));
    quick = pricers.stream().map(Pricing.Pricers::quick).toList();
    fitted =
        accurate ? running.inParallel(count, index -> pricers.get(index).accurate(count)) : quick;
    offsets =
        IntStream.rangeClosed(0, count)
            .map(
                index ->
                    expiries.subList(0, index).stream()
                        .mapToInt(each -> each.weights().size())
                        .sum())
            .toArray();
  }

  @Override
  public double[] start() {
    return start.clone();
  }

  /** Prices each expiry of the fitted model afresh. */
  List<Pricing.Checked> check(AssetModel model) {
    return running.inParallel(
        pricers.size(), index -> pricers.get(index).check(model, pricers.size()));
  }

  /** Model less market for each target, times its weight; and then any penalty on the curve. */
  @Override
  public double[] at(double[] point) {
    return misses(point, fitted);
  }

  @Override
  public double imperceptible() {
    return IMPERCEPTIBLE;
  }

  /** Slopes cost a pricing for each parameter, so the last ones serve while the point is near. */
  @Override
  public double[][] slopes(double[] point, double[] misses, List<Range> bounds) {
    if (!isNearLastSlopes(point, misses)) {
      slopedPoint = point;
      slopedMisses = misses;
      lastSlopes = pricedSlopes(point, misses, bounds);
    }
    return lastSlopes;
  }

  private boolean isNearLastSlopes(double[] point, double[] misses) {
    List<Unknown> unknowns = models.unknowns();
    return lastSlopes.length > 0
        && IntStream.range(0, unknowns.size())
            .allMatch(
                index ->
                    Math.abs(point[index] - slopedPoint[index])
                        <= traits.slopeReuse() * Math.abs(point[index]))
        && Linearisation.rms(MathArrays.ebeSubtract(misses, slopedMisses))
            <= traits.slopeReuse() * SMILE_SHARE * expiries.get(0).quotes().get(0).mid();
  }

  private double[][] pricedSlopes(double[] point, double[] misses, List<Range> bounds) {
    double[] base =
        fitted.equals(quick)
            ? misses
            : Attempt.of(() -> misses(point, quick)).value().orElse(misses);
    double[][] columns = new double[bounds.size()][base.length];
    int parameters = models.unknowns().size();
    List<Bump> bumps = new ArrayList<>();
    for (int column = 0; column < parameters; column++) {
      bumps.addAll(parameterBumps(point, column, bounds.get(column), 1));
    }
    for (int expiry = 0; models.hasCurve() && expiry < expiries.size(); expiry++) {
      bumps.addAll(curveBumps(point, expiry));
    }
    List<Bump> failed = add(bumps, base, columns);
    for (int column = 0; column < parameters; column++) {
      int own = column;
      if (failed.stream().anyMatch(bump -> bump.loads[own] != 0)) {
        Arrays.fill(columns[column], 0);
        add(parameterBumps(point, column, bounds.get(column), -1), base, columns);
      }
    }
    smoothness.setSlopes(models.variances(point), columns);
    return columns;
  }

  private List<Bump> parameterBumps(double[] point, int column, Range bounds, int direction) {
    double value = point[column];
    double size = relativeChange * models.unknowns().get(column).scale(value);
    // The first direction is the one with more room.
    double step =
        direction
            * (bounds.upper() - value >= Math.min(size, value - bounds.lower()) ? size : -size);
    double[] moved = point.clone();
    moved[column] = bounds.clip(value + step);
    if (moved[column] == value) {
      return List.of();
    }
    double[] loads = new double[point.length];
    loads[column] = 1 / (moved[column] - value);
    Attempt<AssetModel> model = Attempt.of(() -> models.at(moved, expiries));
    return IntStream.range(0, expiries.size())
        .mapToObj(expiry -> new Bump(expiry, model, loads))
        .toList();
  }

  /**
   * A smile answers to forward variance smoothly in its time. So a few polynomial changes of the
   * curve give the slopes in all of its steps, which one by one would take a pricing each.
   */
  private List<Bump> curveBumps(double[] point, int expiry) {
    int first = models.unknowns().size();
    List<ForwardVariance.Knot> knots = ForwardVariance.knots(expiries);
    double[] shares = ForwardVariance.shares(knots, models.variances(point), expiries.get(expiry));
    List<Bump> bumps = new ArrayList<>();
    for (double[] shape : ForwardVariance.shapes(knots, shares, traits.shapes())) {
      double size =
          Math.min(
              relativeChange,
              LARGEST_BEND / Arrays.stream(shape).map(Math::abs).max().orElseThrow());
      double[] moved = point.clone();
      double[] loads = new double[point.length];
      for (int step = 0; step < shape.length; step++) {
        moved[first + step] *= 1 + size * shape[step];
        loads[first + step] = shares[step] * shape[step] / (size * point[first + step]);
      }
      bumps.add(new Bump(expiry, Attempt.of(() -> models.at(moved, expiries)), loads));
    }
    return bumps;
  }

  /** Adds the bumps' effects to the columns, and returns those that could not be priced. */
  private List<Bump> add(List<Bump> bumps, double[] base, double[][] columns) {
    List<List<Bump>> groups = withSamePaths(bumps);
    List<Optional<List<double[]>>> priced =
        running.inParallel(
            groups.size(), index -> Attempt.of(() -> misses(groups.get(index))).value());
    List<Bump> failed = new ArrayList<>();
    for (int index = 0; index < groups.size(); index++) {
      List<Bump> group = groups.get(index);
      Optional<List<double[]>> moved = priced.get(index);
      for (int member = 0; member < group.size(); member++) {
        Bump bump = group.get(member);
        if (moved.isPresent()) {
          add(bump, moved.get().get(member), base, columns);
        } else {
          // One model that fails must not take the others with it.
          failed.addAll(group.size() > 1 ? add(List.of(bump), base, columns) : List.of(bump));
        }
      }
    }
    bumps.stream().filter(bump -> bump.model.value().isEmpty()).forEach(failed::add);
    return failed;
  }

  /** The bumps that have a model, in groups that can be priced on the same paths. */
  private static List<List<Bump>> withSamePaths(List<Bump> bumps) {
    List<List<Bump>> groups = new ArrayList<>();
    for (Bump bump : bumps) {
      if (bump.model.value().isPresent()) {
        groups.stream()
            .filter(group -> group.get(0).sharesPathsWith(bump))
            .findFirst()
            .ifPresentOrElse(
                group -> group.add(bump), () -> groups.add(new ArrayList<>(List.of(bump))));
      }
    }
    return groups;
  }

  private List<double[]> misses(List<Bump> group) {
    int expiry = group.get(0).expiry;
    return quick.get(expiry).volatilities(group.stream().map(Bump::built).toList()).stream()
        .map(volatilities -> misses(volatilities, expiry))
        .toList();
  }

  private void add(Bump bump, double[] moved, double[] base, double[][] columns) {
    int offset = offsets[bump.expiry];
    for (int column = 0; column < columns.length; column++) {
      for (int quote = 0; bump.loads[column] != 0 && quote < moved.length; quote++) {
        columns[column][offset + quote] +=
            bump.loads[column] * (moved[quote] - base[offset + quote]);
      }
    }
  }

  private double[] misses(double[] point, List<Pricing.Pricer> chosen) {
    // A pricer may remember the model that it was made for.
    AssetModel model = Arrays.equals(point, start) ? atStart : models.at(point, expiries);
    List<double[]> misses =
        running.inParallel(
            expiries.size(), expiry -> misses(chosen.get(expiry).volatilities(model), expiry));
    return DoubleStream.concat(
            misses.stream().flatMapToDouble(Arrays::stream), smoothness.at(models.variances(point)))
        .toArray();
  }

  private double[] misses(double[] values, int expiry) {
    double[] misses = expiries.get(expiry).targets();
    List<Double> weights = expiries.get(expiry).weights();
    Arrays.setAll(
        misses,
        row ->
            weights.get(row)
                * (Checks.finite("the model's volatility", values[row]) - misses[row]));
    return misses;
  }
}
