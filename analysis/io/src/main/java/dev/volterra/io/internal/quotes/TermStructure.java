package dev.volterra.io.internal.quotes;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.input.Sources;
import dev.volterra.pricing.Asset;
import dev.volterra.sde.Curve;
import dev.volterra.sde.StateFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/**
 * The forwards and discounts of a chain's expiries, as a spot and two step curves.
 *
 * @param statedSpot without one, the asset pays no dividend before the first expiry
 * @param hasOwnForwards whether they are other than those of the model's own keys
 * @param hasOwnDiscounts likewise
 */
public record TermStructure(
    OptionalDouble statedSpot,
    List<Double> maturities,
    List<Double> forwards,
    List<Double> discounts,
    boolean hasOwnForwards,
    boolean hasOwnDiscounts) {
  private static final String RATES = "implied_rate";
  private static final String DIVIDENDS = "implied_dividend";

  /** The discount of one of the maturities. */
  public double discount(double maturity) {
    return discounts.get(Collections.binarySearch(maturities, maturity));
  }

  public Asset applyTo(Asset asset) {
    return asset
        .withSpot(spot())
        .withRateCurve(StateFunction.formula(call(RATES), Map.of(), rates()))
        .withDividendCurve(StateFunction.formula(call(DIVIDENDS), Map.of(), dividends()));
  }

  /** The settings with these in place of their own keys, where those do not give them already. */
  public Settings applyTo(Settings settings) {
    Sources sources = settings.sources();
    List<Curve> curves = new ArrayList<>();
    if (hasOwnDiscounts) {
      sources = sources.with(Flag.RATE.key(), call(RATES));
      curves.add(rates());
    }
    if (hasOwnDiscounts || hasOwnForwards) {
      sources =
          sources
              .with(Flag.SPOT.key(), Words.number(spot()))
              .with(Flag.DIVIDEND.key(), call(DIVIDENDS));
      curves.add(dividends());
    }
    return settings.from(sources).withValues(Map.of(), curves.toArray(Curve[]::new));
  }

  private double spot() {
    return statedSpot.orElse(forwards.get(0) * discounts.get(0));
  }

  private Curve rates() {
    return curve(RATES, expiry -> -Math.log(discounts.get(expiry)));
  }

  private Curve dividends() {
    return curve(
        DIVIDENDS, expiry -> Math.log(spot() / (forwards.get(expiry) * discounts.get(expiry))));
  }

  /** Beyond the last expiry it takes its mean, as the last step may be short and noisy. */
  private Curve curve(String name, IntToDoubleFunction integral) {
    int count = maturities.size();
    double[] times = new double[count + 1];
    double[] values = new double[count + 1];
    for (int step = 0; step < count; step++) {
      times[step] = maturities.get(step);
      double before = step == 0 ? 0 : integral.applyAsDouble(step - 1);
      values[step] =
          (integral.applyAsDouble(step) - before)
                  / (times[step] - (step == 0 ? 0 : times[step - 1]))
              + 0.0;
    }
    times[count] = 2 * times[count - 1];
    values[count] = integral.applyAsDouble(count - 1) / times[count - 1] + 0.0;
    return Curve.step(name, times, values);
  }

  private static String call(String curve) {
    return curve + "(t)";
  }
}
