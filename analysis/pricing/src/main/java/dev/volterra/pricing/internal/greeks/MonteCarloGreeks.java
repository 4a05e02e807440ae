package dev.volterra.pricing.internal.greeks;

import dev.volterra.internal.Words;
import dev.volterra.pricing.Greek;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Quantity;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Greeks of one maturity, each from a run of its own on the steps that its prices took. So
 * asking for them changes no price.
 */
public final class MonteCarloGreeks {
  /** Delta and gamma of a smile take this share of its work. */
  static final double SHARE_OF_SMILE = 0.2;

  private static final int FEWEST_PATHS = 4096;

  /**
   * Good controls make a price cheap, but not a difference. So the work counts as a fifth of a
   * second at least.
   */
  private static final double LEAST_WORK = 5e7;

  /** A pilot has this share of the paths, and of the steps too where those are many. */
  private static final int PILOT_SHARE = 4;

  private static final int FEWEST_PILOT_STEPS = 32;

  /**
   * As the estimator counts: three grids have so many times the steps, and a number so many on
   * them.
   */
  private static final double OF_GRIDS = 1.4;

  private static final double OF_NUMBER = 24;

  /** A bias below this share of a Greek's largest value is stated, but matters to no hedge. */
  private static final double IMMATERIAL = 0.01;

  private final Basis basis;
  private final Position base;
  private final MonteCarlo monteCarlo;
  private final List<String> places;
  private final Map<String, List<Sensitivity>> found = new LinkedHashMap<>();

  /** The exact biases of the scheme, where Fourier inversion gives them. */
  private final Map<String, List<Estimate>> knownBiases;

  private Remarks remarks = Remarks.none();

  private MonteCarloGreeks(Basis basis, Wanted wanted, int index, MonteCarlo monteCarlo) {
    this.basis = basis;
    this.monteCarlo = monteCarlo;
    base = basis.position();
    places = base.strikes().stream().map(strike -> Claims.place(strike, base.maturity())).toList();
    knownBiases = basis.withBias() ? FourierGreeks.biasesOfScheme(base, wanted, index) : Map.of();
  }

  /** For the study's maturity of this index. */
  public static Greeks of(Basis basis, Wanted wanted, int index, MonteCarlo monteCarlo) {
    MonteCarloGreeks greeks = new MonteCarloGreeks(basis, wanted, index, monteCarlo);
    List<String> inSpot =
        Stream.of(Greek.DELTA, Greek.GAMMA)
            .filter(wanted.greeks()::contains)
            .map(Greek::key)
            .toList();
    if (!inSpot.isEmpty()) {
      greeks.inSpot(inSpot);
    }
    if (wanted.greeks().contains(Greek.RATE)) {
      Shifts shifts = Shifts.ofRate(basis);
      greeks.byDifferences(shifts, shifts.keys());
    }
    for (Wanted.Axis axis : wanted.axes(basis.position(), index)) {
      greeks.byDifferences(Shifts.along(axis, basis), List.of(axis.key()));
    }
    return new Greeks(greeks.found, greeks.remarks);
  }

  private void inSpot(List<String> keys) {
    Shifts shifts = Shifts.ofSpot(basis);
    Optional<Quantity> exact = base.contract().deltaAndGamma(basis);
    if (exact.isEmpty()) {
      byDifferences(shifts, keys);
      return;
    }
    double[][] rows =
        keys.stream()
            .map(key -> key.equals(Greek.DELTA.key()) ? new double[] {1, 0} : new double[] {0, 1})
            .toArray(double[][]::new);
    estimate(
        new Differences(exact.get(), rows, keys, places, true),
        base.simulation()
            .withTolerance(basis.tolerance())
            .withPaths(paths(1, exact.get().count(), SHARE_OF_SMILE, 0)),
        (strike, key) -> new Estimate(0, 0));
  }

  /** The keys are those of the shifts' that are wanted. */
  private void byDifferences(Shifts shifts, List<String> keys) {
    long planned = plannedPaths(shifts);
    long few =
        Math.min(
            planned,
            Math.max(FEWEST_PATHS / 2, planned / PILOT_SHARE / (pilotSteps() < steps() ? 1 : 2)));
    Width width =
        Width.of(
            shifts,
            places.size(),
            Math.sqrt((double) few / planned),
            rows -> pilot(shifts, rows, few));
    List<Map<Double, Double>> rows =
        keys.stream()
            .map(key -> width.stencil().weights(1 + shifts.keys().indexOf(key), width.width()))
            .toList();
    Shifts.Variants variants = shifts.variants().apply(shiftsOf(rows));
    estimate(
        new Differences(variants.prices(), matrix(rows), keys, places, width.felt()),
        variants
            .simulation()
            .withPaths(
                paths(variants.paths(), variants.prices().count(), shifts.share(), LEAST_WORK)),
        (strike, key) ->
            width.biases().get(strike * shifts.keys().size() + shifts.keys().indexOf(key)));
    if (!width.settled()) {
      remarks =
          remarks.withWarning(
              "%s at maturity %s changes with the width of its difference, however narrow, so the price may have a kink or a jump just here; take prices to either side instead"
                  .formatted(String.join(" or ", keys), Words.rounded(base.maturity(), 6)));
    }
  }

  /** Another seed keeps the choice of the width apart from the estimate. */
  private Estimator.Result pilot(Shifts shifts, List<Map<Double, Double>> rows, long paths) {
    Shifts.Variants variants = shifts.variants().apply(shiftsOf(rows));
    List<String> names = Collections.nCopies(rows.size(), shifts.keys().get(0));
    return Estimator.of(new Differences(variants.prices(), matrix(rows), names, places, true))
        .withoutBiasCheck()
        .run(
            variants
                .simulation()
                .withSteps(pilotSteps())
                .withPaths(paths)
                .withSeed(~base.simulation().seed()),
            monteCarlo);
  }

  private void estimate(
      Differences greeks, Simulation simulation, BiFunction<Integer, String, Estimate> ofWidth) {
    List<String> keys = greeks.names();
    Estimator estimator = Estimator.of(greeks);
    boolean known = knownBiases.keySet().containsAll(keys);
    if (known) {
      estimator =
          estimator.withKnownBias(
              IntStream.range(0, greeks.count())
                  .mapToObj(
                      index ->
                          Objects.requireNonNull(knownBiases.get(greeks.name(index)))
                              .get(index / keys.size()))
                  .toList());
    } else {
      estimator = estimator.withExtrapolation(basis.extrapolation());
    }
    Estimator.Result result =
        (basis.withBias() ? estimator : estimator.withoutBiasCheck()).run(simulation, monteCarlo);
    for (String key : keys) {
      List<Sensitivity> own = new ArrayList<>();
      for (int strike = 0; strike < places.size(); strike++) {
        int index = strike * keys.size() + keys.indexOf(key);
        Sensitivity ofGrid = new Sensitivity(result.value(index), result.bias(index));
        own.add(
            (known && basis.isOfModel() ? ofGrid.corrected() : ofGrid)
                .biasedBy(ofWidth.apply(strike, key)));
      }
      found.put(key, own);
      judgeBias(key, own);
    }
    // The advice is for the prices' paths, of which these are a share.
    result.remarks().all().stream()
        .filter(remark -> remark.kind() == Remark.Kind.FEW_PATHS)
        .forEach(remark -> remarks = remarks.with(inPathsOfPrices(remark, simulation.paths())));
  }

  private Remark inPathsOfPrices(Remark remark, long paths) {
    Double advised = remark.figures().get(Remark.PATHS);
    return advised == null
        ? remark
        : remark.with(Remark.PATHS, Words.roundedUp(advised * basis.paths() / paths));
  }

  private void judgeBias(String key, List<Sensitivity> all) {
    double largest =
        all.stream().mapToDouble(each -> Math.abs(each.value().value())).max().orElseThrow();
    for (int strike = 0; strike < all.size(); strike++) {
      Estimate bias = all.get(strike).bias().orElse(new Estimate(0, 0));
      double allowed = Math.max(2 * all.get(strike).value().standardError(), IMMATERIAL * largest);
      if (Math.abs(bias.value()) - 2 * bias.standardError() > allowed + 1e-9) {
        remarks =
            remarks.with(
                Remark.of(
                        Remark.Kind.BIAS,
                        "the bias outweighs the standard error: %s %s is about %s too %s; ask for a finer accuracy or more steps"
                            .formatted(
                                key,
                                places.get(strike),
                                Words.rounded(Math.abs(bias.value()), 2),
                                bias.value() > 0 ? "high" : "low"))
                    .with("bias", bias.value()));
        return;
      }
    }
  }

  /** Those of the final run if its difference is central, which is enough to size the pilot. */
  private long plannedPaths(Shifts shifts) {
    return paths(2, 2 * places.size(), shifts.share(), LEAST_WORK);
  }

  private long paths(double together, int numbers, double share, double leastWork) {
    double ofPath = OF_GRIDS * together * steps() + OF_NUMBER * numbers;
    double least = Math.max(FEWEST_PATHS, share * leastWork / ofPath);
    double affordable =
        Math.min((double) basis.paths(), Math.max(least, share * basis.work() / ofPath));
    // Paths that the user has given are not exceeded.
    return (long) (basis.isOfModel() ? Math.max(least, affordable) : affordable);
  }

  private int steps() {
    return base.simulation().grid().steps();
  }

  private int pilotSteps() {
    int dates = base.contract() instanceof Payoffs payoffs ? Math.max(1, payoffs.dates()) : 1;
    return steps() >= PILOT_SHARE * FEWEST_PILOT_STEPS && steps() % (PILOT_SHARE * dates) == 0
        ? steps() / PILOT_SHARE
        : steps();
  }

  private static List<Double> shiftsOf(List<Map<Double, Double>> rows) {
    return rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
  }

  private static double[][] matrix(List<Map<Double, Double>> rows) {
    List<Double> shifts = shiftsOf(rows);
    return rows.stream()
        .map(row -> shifts.stream().mapToDouble(shift -> row.getOrDefault(shift, 0.0)).toArray())
        .toArray(double[][]::new);
  }
}
