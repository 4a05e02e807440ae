package dev.volterra.cli.internal.command;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.table.Messages;
import dev.volterra.pricing.calibration.Calibration;
import dev.volterra.pricing.calibration.MarketQuote;
import dev.volterra.pricing.calibration.Weights;
import dev.volterra.sde.Curve;
import dev.volterra.sde.internal.formula.Formula;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The flags that say what a calibration fits, and to which quotes. */
final class FitFlags {
  /** The rows that follow the parameters in the result. */
  private static final List<String> TAKEN = List.of("rmse", "quotes");

  private static final List<String> TAKEN_BY_VIX =
      List.of("vix_rmse", "futures_rmse", "vix_quotes");

  private static final double[] UNBOUNDED = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};

  private final Settings settings;
  private final List<String> names;
  private final Optional<String> curve;

  FitFlags(Settings settings) {
    this.settings = settings;
    names =
        settings
            .find(
                Flag.FIT,
                text ->
                    Settings.toList(text).stream().distinct().map(this::checkParameter).toList())
            .orElse(List.of());
    curve = settings.find(Flag.FIT_CURVE, this::checkCurve);
    if (names.isEmpty() && curve.isEmpty()) {
      throw new InvalidInputException(
          "name what to fit: parameters, as in --fit H,nu,corr, or a curve, as in --fit-curve xi");
    }
  }

  /** The settings with a stand-in for the curve, which the model need not define. */
  Settings atStart() {
    return settings.withValues(
        Map.of(),
        curve.map(name -> Curve.step(name, new double[] {1}, new double[] {0.04})).stream()
            .toArray(Curve[]::new));
  }

  Calibration apply(Calibration plain, Settings start, Messages messages) {
    Map<String, double[]> bounds =
        start.find(Flag.BOUNDS, text -> bounds(text, start)).orElse(Map.of());
    curve
        .filter(settings.curveNames()::contains)
        .ifPresent(
            name ->
                messages.note(
                    "the curve "
                        + Words.quote(name)
                        + " is built from the quotes, in place of the model's own"));
    Calibration calibration = curve.map(plain::withCurve).orElse(plain);
    for (String name : names) {
      double value = start.toNumber(name);
      double[] own = bounds.getOrDefault(name, UNBOUNDED);
      if (value < own[0] || value > own[1]) {
        messages.note(
            "the parameter "
                + Words.quote(name)
                + " lies outside its bounds, so it starts on the nearer one");
      }
      calibration = calibration.withParameter(name, value, own[0], own[1]);
    }
    double[] maturities =
        start.find(Flag.MATURITY_RANGE, text -> range(text, start)).orElse(UNBOUNDED);
    double[] moneyness =
        start.find(Flag.MONEYNESS_RANGE, text -> range(text, start)).orElse(UNBOUNDED);
    Calibration ranged =
        calibration
            .withMaturityRange(maturities[0], maturities[1])
            .withMoneynessRange(moneyness[0], moneyness[1])
            .withWeights(
                start
                    .find(Flag.WEIGHTS, text -> Settings.toChoice(text, Weights.class))
                    .orElse(Weights.EQUAL));
    return start.apply(Flag.ACCURACY, ranged, Calibration::withAccuracy);
  }

  static Calibration withVix(Calibration plain, List<MarketQuote> quotes, Settings start) {
    Calibration joint =
        plain
            .withVixQuotes(quotes)
            .withVixWindow(PriceFlags.vixWindow(start))
            .withVixWeights(
                weight(Flag.VIX_WEIGHT, 0.1, start), weight(Flag.FUTURES_WEIGHT, 0.5, start));
    return start
        .find(Flag.VIX_STRIKE_RANGE, text -> range(text, start))
        .map(ends -> joint.withVixStrikeRange(ends[0], ends[1]))
        .orElse(joint);
  }

  private static double weight(Flag flag, double usual, Settings start) {
    return start
        .find(flag, text -> Checks.nonNegative("the weight", start.toNumber(text)))
        .orElse(usual);
  }

  private String checkParameter(String name) {
    Set<String> known = settings.parameterTexts().keySet();
    if (!known.contains(name)) {
      throw new InvalidInputException(
          Words.unknown("parameter", name, known)
              + ". Give each its start under [param] or with --param, and use it in the model, as"
              + " in correlation = \"corr\"");
    }
    if (TAKEN.contains(name) || (settings.has(Flag.VIX_QUOTES) && TAKEN_BY_VIX.contains(name))) {
      throw new InvalidInputException(
          "the result already has a row " + Words.quote(name) + "; rename the parameter");
    }
    return name;
  }

  private String checkCurve(String text) {
    String name = Formula.checkCurveName(text.strip());
    if (!settings.calls(name)) {
      throw new InvalidInputException(
          "no formula calls the curve "
              + Words.quote(name)
              + "; use it as the forward variance, as in volatility = \"sqrt("
              + name
              + "(t)*x)\" for rough Heston");
    }
    return name;
  }

  private Map<String, double[]> bounds(String text, Settings start) {
    Map<String, double[]> bounds = new HashMap<>();
    for (String item : Settings.toList(text)) {
      String[] sides = item.split("=", 2);
      if (sides.length < 2) {
        throw new InvalidInputException(
            "expected NAME=A..B, as in H=0.05..0.3, but found " + Words.quote(item));
      }
      // A model file may bound parameters that this run does not fit.
      String name = checkParameter(sides[0].strip());
      bounds.put(name, range(sides[1], start));
    }
    return bounds;
  }

  /** Reads A..B, where an end that is left out is open. */
  private static double[] range(String text, Settings start) {
    String[] ends = text.split("\\.\\.", -1);
    if (ends.length != 2) {
      throw new InvalidInputException(
          "expected a range such as 0.02..2, but found " + Words.quote(text));
    }
    double[] range = new double[2];
    Arrays.setAll(
        range,
        end ->
            ends[end].strip().matches("([+-]?inf)?") ? UNBOUNDED[end] : start.toNumber(ends[end]));
    if (range[0] > range[1]) {
      throw new InvalidInputException(
          "a range runs from low to high, but found " + Words.quote(text));
    }
    return range;
  }
}
