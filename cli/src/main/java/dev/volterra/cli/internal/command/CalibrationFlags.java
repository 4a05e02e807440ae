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
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The flags that say what a calibration fits, and to which quotes. */
final class CalibrationFlags {
  /** The rows that follow the parameters in the result. */
  private static final List<String> TAKEN = List.of("rmse", "quotes");

  private static final List<String> TAKEN_BY_VIX =
      List.of("rmse", "quotes", "vix_rmse", "futures_rmse", "vix_quotes");

  private final Settings settings;
  private final UnknownFlags unknowns;
  private final Optional<String> curve;

  CalibrationFlags(Settings settings) {
    this.settings = settings;
    unknowns = new UnknownFlags(settings, settings.has(Flag.VIX_QUOTES) ? TAKEN_BY_VIX : TAKEN);
    curve = settings.find(Flag.FIT_CURVE, this::checkCurve);
    if (unknowns.isEmpty() && curve.isEmpty()) {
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
    curve
        .filter(settings.curveNames()::contains)
        .ifPresent(
            name ->
                messages.note(
                    "the curve "
                        + Words.quote(name)
                        + " is built from the quotes, in place of the model's own"));
    Calibration calibration =
        unknowns.addTo(
            curve.map(plain::withCurve).orElse(plain), Calibration::withParameter, start, messages);
    double[] maturities =
        start
            .find(Flag.MATURITY_RANGE, text -> UnknownFlags.range(text, start))
            .orElse(UnknownFlags.UNBOUNDED);
    double[] moneyness =
        start
            .find(Flag.MONEYNESS_RANGE, text -> UnknownFlags.range(text, start))
            .orElse(UnknownFlags.UNBOUNDED);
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
        .find(Flag.VIX_STRIKE_RANGE, text -> UnknownFlags.range(text, start))
        .map(ends -> joint.withVixStrikeRange(ends[0], ends[1]))
        .orElse(joint);
  }

  private static double weight(Flag flag, double usual, Settings start) {
    return start
        .find(flag, text -> Checks.nonNegative("the weight", start.toNumber(text)))
        .orElse(usual);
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
}
