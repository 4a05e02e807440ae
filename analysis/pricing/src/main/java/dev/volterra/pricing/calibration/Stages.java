package dev.volterra.pricing.calibration;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.sde.Curve;
import dev.volterra.studies.internal.fitting.Attempt;
import dev.volterra.studies.internal.fitting.BoundedLeastSquares;
import dev.volterra.studies.internal.fitting.Linearisation;
import dev.volterra.studies.internal.fitting.Range;
import dev.volterra.studies.internal.fitting.Unknown;
import dev.volterra.studies.internal.fitting.Walls;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The course of a calibration. A few expiries and a quick pricer bring the parameters and the curve
 * near. All expiries and an accurate pricer finish the fit.
 */
final class Stages {
  private static final int FEW_EXPIRIES = 7;

  /** In a joint fit, so many of each market. */
  private static final int FEW_OF_EACH = 4;

  /** The shares of the RMSE at which the first stages stop. */
  private static final double FIRST_SHARE = 0.3;

  private static final double SECOND_SHARE = 0.05;

  /** A further step of this share of the RMSE would lower it by 2%. */
  private static final double UNFINISHED = 0.2;

  /** Steps with an accurate Monte Carlo pricer take seconds each. */
  private static final int MOST_SLOW_STEPS = 10;

  private static final int MOST_STEPS = 50;
  private static final int MOST_ROUNDS = 4;

  /** Once a parameter has changed by this share, the pricers are chosen anew. */
  private static final double FAR = 0.15;

  private final Market market;
  private final Models models;
  private final List<Unknown> unknowns;
  private final Running running;
  private final Pricing pricing;
  private final List<Expiry> expiries;
  private final List<Range> walls = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private String failure = "";

  Stages(Market market, Models models, Running running) {
    this.market = market;
    this.models = models;
    this.running = running;
    unknowns = models.unknowns();
    List<Expiry> chosen = market.expiries(notes::add);
    AssetModel first = models.at(start(chosen), chosen);
    MonteCarloPricing simulated = new MonteCarloPricing(running.accuracy(), running.ofExpiry());
    Pricing ofAsset = FourierPricing.pricer(first).isPresent() ? new FourierPricing() : simulated;
    pricing =
        market.vix().quotes().isEmpty()
            ? ofAsset
            : new JointPricing(ofAsset, simulated, chosen.get(chosen.size() - 1));
    pricing.requireUsable(first);
    expiries = market.weighted(withinReach(chosen));
  }

  Calibration.Result run() {
    List<Expiry> few = few();
    double[] point = start(few);
    for (int index = 0; index < unknowns.size(); index++) {
      walls.add(walls(point, index, few));
    }
    BoundedLeastSquares.Position near =
        descend(objective(point, few, false), few, FIRST_SHARE, MOST_STEPS);
    for (int round = 1;
        round < MOST_ROUNDS && (round == 1 || isFar(point, near.point()));
        round++) {
      point = near.point();
      near = descend(objective(point, few, false), few, SECOND_SHARE, MOST_STEPS);
    }
    point = withStartingSigns(near, few);
    if (models.hasCurve() && few.size() < expiries.size()) {
      Curve ratio = ForwardVariance.overSwaps(ForwardVariance.knots(few), models.variances(point));
      point = models.point(point, expiries, knot -> knot.swap() * ratio.value(knot.time()));
    }
    Objective last = objective(point, expiries, true);
    BoundedLeastSquares.Position end = finish(last);
    for (int round = 1;
        round < MOST_ROUNDS
            && (moveWalls(end.point())
                || isFar(point, end.point())
                || (round == 1 && !isMinimum(end)));
        round++) {
      point = end.point();
      last = objective(point, expiries, true);
      end = finish(last);
    }
    AssetModel model = models.at(end.point(), expiries);
    Assessment assessment = new Assessment(expiries, end, bounds(expiries), last.check(model));
    notes.forEach(assessment::note);
    if (!isMinimum(end)) {
      assessment.unfinished(failure);
    }
    return assessment.result(models, model, pricing.traits().method(), running.accuracy());
  }

  private double[] start(List<Expiry> chosen) {
    return models.point(
        unknowns.stream().mapToDouble(Unknown::start).toArray(),
        chosen,
        ForwardVariance.Knot::swap);
  }

  private Objective objective(double[] start, List<Expiry> chosen, boolean accurate) {
    return new Objective(models, chosen, pricing, running, start, accurate);
  }

  private BoundedLeastSquares.Position finish(Objective accurate) {
    Pricing.Traits traits = pricing.traits();
    return descend(
        accurate,
        expiries,
        traits.relativeResolution(),
        traits.method() == PricingMethod.MONTE_CARLO ? MOST_SLOW_STEPS : MOST_STEPS);
  }

  private BoundedLeastSquares.Position descend(
      Objective objective, List<Expiry> chosen, double share, int mostSteps) {
    BoundedLeastSquares search =
        new BoundedLeastSquares(
            objective,
            unknowns,
            bounds(chosen),
            rmse -> Math.max(pricing.traits().resolution(), share * rmse),
            position ->
                running.progress().accept(models.parameters(position.point()), position.rmse()));
    BoundedLeastSquares.Position end = search.run(mostSteps);
    failure = search.failure();
    return end;
  }

  private boolean isFar(double[] from, double[] to) {
    return IntStream.range(0, unknowns.size())
        .anyMatch(
            index ->
                Math.abs(to[index] - from[index])
                    > FAR * unknowns.get(index).largeChange(to[index]));
  }

  private boolean isMinimum(BoundedLeastSquares.Position position) {
    return position.move()
        <= Math.max(
            UNFINISHED * position.rmse(),
            Math.max(Objective.IMPERCEPTIBLE / 10, 3 * pricing.traits().resolution()));
  }

  private List<Range> bounds(List<Expiry> chosen) {
    return Stream.concat(
            walls.stream(),
            models.hasCurve()
                ? ForwardVariance.knots(chosen).stream().map(ForwardVariance::bounds)
                : Stream.empty())
        .toList();
  }

  private Range walls(double[] point, int index, List<Expiry> chosen) {
    return Walls.around(
        unknowns.get(index),
        point,
        index,
        moved -> {
          AssetModel model = models.at(moved, chosen);
          pricing.requireUsable(model);
          return model;
        });
  }

  /** A parameter's wall may depend on the others, which have moved since it was found. */
  private boolean moveWalls(double[] point) {
    boolean moved = false;
    for (int index = 0; index < unknowns.size(); index++) {
      if (walls.get(index).endsAt(point[index])) {
        Range now = walls(point, index, expiries);
        double slack = 0.01 * unknowns.get(index).scale(point[index]);
        if (now.contains(point[index] - slack) && now.contains(point[index] + slack)) {
          walls.set(index, now);
          moved = true;
        }
      }
    }
    return moved;
  }

  /**
   * Changing the signs of both a volatility of volatility and its correlation gives the same
   * prices. So where a parameter with no bounds has turned negative, it is turned back together
   * with each other one in turn, and a pair that fits as well is kept.
   */
  private double[] withStartingSigns(BoundedLeastSquares.Position position, List<Expiry> chosen) {
    double[] point = position.point();
    for (int index = 0; index < unknowns.size(); index++) {
      boolean bounded = Double.isFinite(walls.get(index).upper() - walls.get(index).lower());
      for (int other = 0;
          !bounded
              && point[index] < 0
              && unknowns.get(index).start() >= 0
              && other < unknowns.size();
          other++) {
        double[] mirror = point.clone();
        mirror[index] = walls.get(index).clip(-point[index]);
        mirror[other] = walls.get(other).clip(-point[other]);
        double allowed = 1.05 * position.rmse() + 10 * pricing.traits().resolution();
        if (Attempt.of(() -> objective(mirror, chosen, false).at(mirror))
            .value()
            .filter(misses -> Linearisation.rms(misses) <= allowed)
            .isPresent()) {
          point = mirror;
        }
      }
    }
    return point;
  }

  private List<Expiry> few() {
    Map<Boolean, List<Expiry>> markets =
        expiries.stream().collect(Collectors.partitioningBy(Expiry::isOnVix));
    int most = market.vix().quotes().isEmpty() ? FEW_EXPIRIES : FEW_OF_EACH;
    return market.weighted(
        Stream.of(false, true)
            .flatMap(onVix -> few(markets.getOrDefault(onVix, List.of()), most))
            .toList());
  }

  /** Evenly through the list, with the first and the last. */
  private static Stream<Expiry> few(List<Expiry> all, int most) {
    int count = Math.min(most, all.size());
    return IntStream.range(0, count)
        .mapToObj(index -> all.get(index * (all.size() - 1) / Math.max(1, count - 1)));
  }

  private List<Expiry> withinReach(List<Expiry> chosen) {
    double reach = pricing.traits().reach();
    List<Expiry> kept =
        chosen.stream()
            .flatMap(
                expiry ->
                    expiry
                        .keeping(quote -> expiry.isOnVix() || Expiry.distance(quote) <= reach)
                        .stream())
            .toList();
    String where =
        "more than "
            + Words.number(reach)
            + " standard deviations out of the money, where a price is too small to compute";
    if (kept.stream().allMatch(Expiry::isOnVix)) {
      throw new InvalidInputException(
          "every quote lies "
              + where
              + "; check the units of the strikes, forwards and maturities");
    }
    int lost = Expiry.count(chosen) - Expiry.count(kept);
    if (lost > 0) {
      notes.add("left out " + Words.count(lost, "quote") + " " + where);
    }
    return kept;
  }
}
