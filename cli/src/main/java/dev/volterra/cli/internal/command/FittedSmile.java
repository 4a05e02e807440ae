package dev.volterra.cli.internal.command;

import com.google.common.primitives.Doubles;
import dev.volterra.pricing.calibration.FittedQuote;
import dev.volterra.sde.Curve;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The quotes of one expiry, beside the model. */
record FittedSmile(double maturity, List<FittedQuote> quotes) {
  /** The skew is the slope between strikes this many deviations to either side of the money. */
  private static final double SKEW_REACH = 0.25;

  /** The shortest first. */
  static List<FittedSmile> all(List<FittedQuote> quotes) {
    return quotes.stream()
        .collect(
            Collectors.groupingBy(
                quote -> quote.market().maturity(), TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(expiry -> new FittedSmile(expiry.getKey(), expiry.getValue()))
        .toList();
  }

  static double miss(FittedQuote quote) {
    return model(quote) - mid(quote);
  }

  static double mid(FittedQuote quote) {
    return quote.market().mid();
  }

  static double model(FittedQuote quote) {
    return quote.volatility().value();
  }

  double rmse() {
    return Math.sqrt(
        quotes.stream().mapToDouble(quote -> Math.pow(miss(quote), 2)).average().orElseThrow());
  }

  /** The market's σ√T at the money. */
  double deviation() {
    return line(FittedSmile::mid).value(0) * Math.sqrt(maturity);
  }

  /**
   * The slope of a volatility in the log-strike at the money, or NaN without strikes on both sides.
   */
  double skew(ToDoubleFunction<FittedQuote> volatility) {
    Curve line = line(volatility);
    double[] places = line.times();
    double reach =
        Math.min(SKEW_REACH * deviation(), Math.min(-places[0], places[places.length - 1]));
    return reach > 0 ? (line.value(reach) - line.value(-reach)) / (2 * reach) : Double.NaN;
  }

  private Curve line(ToDoubleFunction<FittedQuote> volatility) {
    Map<Double, Double> byStrike =
        quotes.stream()
            .collect(
                Collectors.groupingBy(
                    quote -> quote.market().logStrike(),
                    TreeMap::new,
                    Collectors.averagingDouble(volatility)));
    return Curve.linear(
        "smile", Doubles.toArray(byStrike.keySet()), Doubles.toArray(byStrike.values()));
  }
}
