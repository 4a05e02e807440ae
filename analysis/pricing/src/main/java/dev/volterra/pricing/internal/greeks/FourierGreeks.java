package dev.volterra.pricing.internal.greeks;

import dev.volterra.InvalidInputException;
import dev.volterra.pricing.Greek;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.internal.Route;
import dev.volterra.pricing.internal.fourier.FourierPricer;
import dev.volterra.pricing.internal.fourier.Smile;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.internal.fitting.Attempt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Greeks of calls or puts from a smile. Those in the spot and the rate are slopes along it. Any
 * other takes one more transform, on the same cells and frequencies, so that a tiny shift will do.
 */
public final class FourierGreeks {
  /** In deviations. The five-point differences are then good to about 1e-9. */
  private static final double STRIKE_STEP = 0.01;

  private static final double LEAST_DEVIATION = 1e-6;

  /**
   * As a share of an axis's size. It leaves a relative error of its own size, and rounding less.
   */
  private static final double SHIFT = 1e-6;

  /** So many times that share is stated as the error of the one-sided difference. */
  private static final double CURVATURE = 10;

  private final Position base;
  private final Options options;
  private final Smile smile;
  private final double step;

  private FourierGreeks(Position base, Options options, Smile smile) {
    this.base = base;
    this.options = options;
    this.smile = smile;
    step = STRIKE_STEP * Math.max(Math.min(smile.deviation(), 1), LEAST_DEVIATION);
  }

  /** For the study's maturity of this index, whose prices the smile gave. */
  public static Greeks of(
      Position base, OptionType type, Smile smile, Wanted wanted, int index, boolean withBias) {
    Map<String, List<Sensitivity>> found = new LinkedHashMap<>();
    new FourierGreeks(base, new Options(type, false), smile)
        .all(wanted, index)
        .forEach(
            (key, values) ->
                found.put(
                    key,
                    values.stream()
                        .map(
                            value ->
                                new Sensitivity(
                                    value,
                                    Optional.of(new Estimate(0, value.standardError()))
                                        .filter(bias -> withBias)))
                        .toList()));
    return new Greeks(found, Remarks.none());
  }

  /** The scheme's own Greeks less the model's, if Fourier inversion gives both. */
  static Map<String, List<Estimate>> biasesOfScheme(Position base, Wanted wanted, int index) {
    int steps = base.simulation().grid().steps();
    Optional<FourierPricer> pricer = Route.ofScheme(base.asset(), base.simulation());
    if (pricer.isEmpty()
        || steps > FourierPricer.MOST_SCHEME_STEPS
        || !(base.contract() instanceof Options options)) {
      return Map.of();
    }
    Map<String, List<Estimate>> exact =
        new FourierGreeks(base, options, pricer.get().smile(base.maturity())).all(wanted, index);
    Map<String, List<Estimate>> biases =
        new FourierGreeks(base, options, pricer.get().schemeSmile(base.maturity(), steps))
            .all(wanted, index);
    biases.replaceAll(
        (key, own) ->
            IntStream.range(0, own.size())
                .mapToObj(
                    strike -> {
                      Estimate model = Objects.requireNonNull(exact.get(key)).get(strike);
                      return new Estimate(
                          own.get(strike).value() - model.value(),
                          own.get(strike).standardError() + model.standardError());
                    })
                .toList());
    return biases;
  }

  private Map<String, List<Estimate>> all(Wanted wanted, int index) {
    Map<String, List<Estimate>> found = new LinkedHashMap<>();
    List<Greek> alongSmile =
        Stream.of(Greek.DELTA, Greek.GAMMA, Greek.RATE).filter(wanted.greeks()::contains).toList();
    for (int strike = 0; !alongSmile.isEmpty() && strike < base.strikes().size(); strike++) {
      Estimate[] slopes = slopes(strike);
      for (Greek greek : alongSmile) {
        found.computeIfAbsent(greek.key(), key -> new ArrayList<>()).add(fromSlopes(greek, slopes));
      }
    }
    wanted.axes(base, index).forEach(axis -> found.put(axis.key(), along(axis)));
    return found;
  }

  /** The price is the unit times f(k), and the spot moves both. */
  private Estimate fromSlopes(Greek greek, Estimate[] slopes) {
    double spot = base.spot();
    double factor =
        greek == Greek.RATE ? base.maturity() : 1 / (greek == Greek.DELTA ? spot : spot * spot);
    Estimate other =
        greek == Greek.RATE ? new Estimate(0, 0) : slopes[greek == Greek.DELTA ? 0 : 2];
    return new Estimate(
        factor * base.unit() * (other.value() - slopes[1].value()),
        factor * base.unit() * (other.standardError() + slopes[1].standardError()));
  }

  /** The price over its unit, and its first two derivatives in the log-strike. */
  private Estimate[] slopes(int strike) {
    double logStrike = base.logStrike(strike);
    Leg leg = options.leg(base, strike);
    double[] values = new double[5];
    Arrays.setAll(values, point -> computed(smile, leg, logStrike + (point - 2) * step));
    DoubleUnaryOperator ofShift = shift -> values[2 + (int) Math.round(shift / step)];
    Estimate[] slopes = new Estimate[3];
    slopes[0] = new Estimate(values[2] + leg.parity(logStrike), smile.error(logStrike));
    for (int derivative = 1; derivative <= 2; derivative++) {
      double fine = Stencil.FIVE_POINT.apply(derivative, step, ofShift);
      double crude = Stencil.CENTRAL.apply(derivative, step, ofShift);
      slopes[derivative] =
          new Estimate(
              fine - leg.forwards() * Math.exp(logStrike),
              Math.abs(fine - crude) + smile.errorOfDifference(logStrike, derivative, step));
    }
    return slopes;
  }

  /**
   * From below, as a step curve holds up to its time; and from above where the model ends there.
   */
  private List<Estimate> along(Wanted.Axis axis) {
    double shift = SHIFT * axis.size();
    Attempt<List<Estimate>> below =
        Attempt.of(() -> difference(axis.shifted().apply(-shift), -shift));
    return below
        .value()
        .or(() -> Attempt.of(() -> difference(axis.shifted().apply(shift), shift)).value())
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "there is no %s by the Fourier method, as the model fails on both sides of its value: %s"
                        .formatted(axis.key(), below.failure())));
  }

  private List<Estimate> difference(Position moved, double shift) {
    Smile other =
        Route.fourier(moved.asset(), moved.simulation().equation(), PricingMethod.FOURIER, true)
            .orElseThrow()
            .smileLike(smile, moved.maturity());
    double change = smile.errorOfChange(other);
    List<Estimate> slopes = new ArrayList<>();
    for (int strike = 0; strike < base.strikes().size(); strike++) {
      Leg leg = options.leg(base, strike);
      double from = base.logStrike(strike);
      double to = moved.logStrike(strike);
      double difference =
          moved.unit() * (computed(other, leg, to) + leg.parity(to))
              - base.unit() * (computed(smile, leg, from) + leg.parity(from));
      double error =
          base.unit()
                  * (change * Math.exp(from / 2)
                      + Math.abs(to - from) * smile.errorOfDifference(from, 1, step))
              + Math.abs(moved.unit() - base.unit()) * smile.error(from)
              + Math.abs(difference)
                  * (CURVATURE * SHIFT + Math.abs(to - from) * STRIKE_STEP / step);
      slopes.add(new Estimate(difference / shift, error / Math.abs(shift)));
    }
    return slopes;
  }

  private static double computed(Smile smile, Leg leg, double logStrike) {
    return smile.price(logStrike) + leg.intrinsic(logStrike);
  }
}
