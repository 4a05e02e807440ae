package dev.volterra.io.internal.input;

import dev.volterra.pricing.Asset;
import dev.volterra.sde.StateFunction;

/** Reads the interest rate and the dividend yield, each a number or a formula in t. */
public final class Carries {
  private Carries() {}

  /** The asset with those that the settings have. */
  public static Asset withRates(Asset asset, Settings settings) {
    Asset rated =
        settings.find(Flag.RATE, text -> asset.withRateCurve(rate(text, settings))).orElse(asset);
    return settings
        .find(Flag.DIVIDEND, text -> rated.withDividendCurve(rate(text, settings)))
        .orElse(rated);
  }

  /** Only the reading of a number explains a decimal comma. */
  private static StateFunction rate(String text, Settings settings) {
    return text.matches("[-+\\d.,\\s]*")
        ? StateFunction.constant(settings.toNumber(text))
        : settings.toFormula(text);
  }
}
