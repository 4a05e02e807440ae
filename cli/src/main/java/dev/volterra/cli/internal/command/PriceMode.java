package dev.volterra.cli.internal.command;

import dev.volterra.InvalidInputException;
import dev.volterra.cli.internal.input.Flag;
import dev.volterra.cli.internal.input.Settings;
import dev.volterra.pricing.PricingMethod;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * How the settings ask for prices to be found.
 *
 * @param method never {@link PricingMethod#AUTO}
 * @param toAccuracy whether the steps and paths are the study's to choose
 */
record PriceMode(PricingMethod method, boolean toAccuracy) {
  private static final String DEFAULT_ACCURACY = "0.0005";

  /** Each of these asks for one grid's price. */
  private static final List<Flag> OF_A_GRID = List.of(Flag.STEPS, Flag.PATHS, Flag.SCHEME);

  static PriceMode of(Settings settings, boolean heston) {
    PricingMethod asked =
        settings.find(Flag.METHOD, text -> method(text, settings)).orElse(PricingMethod.AUTO);
    boolean toAccuracy = asked == PricingMethod.FOURIER || isToAccuracy(settings);
    if (asked != PricingMethod.AUTO) {
      return new PriceMode(asked, toAccuracy);
    }
    if (heston && toAccuracy && !settings.isGiven(Flag.SCHEME) && !settings.has(Flag.PAYOFF)) {
      // A rerun names the scheme, which alone would ask for Monte Carlo.
      settings.chose(Flag.METHOD, spelling(PricingMethod.FOURIER));
      return new PriceMode(PricingMethod.FOURIER, true);
    }
    return new PriceMode(PricingMethod.MONTE_CARLO, toAccuracy);
  }

  static String spelling(PricingMethod method) {
    return Settings.spelling(method).replace('_', '-');
  }

  /** The study with the accuracy and the limit on work, if it is to have them. */
  <S> S aim(
      S study,
      Settings settings,
      BiFunction<S, Double, S> withAccuracy,
      BiFunction<S, Double, S> withMostWork) {
    if (!toAccuracy) {
      return study;
    }
    if (!settings.has(Flag.ACCURACY)) {
      settings.chose(Flag.ACCURACY, DEFAULT_ACCURACY);
    }
    S aimed =
        settings.apply(
            Flag.ACCURACY,
            withAccuracy.apply(study, Double.valueOf(DEFAULT_ACCURACY)),
            withAccuracy);
    return settings.apply(Flag.MAX_WORK, aimed, withMostWork);
  }

  /** An accuracy wins over steps and paths, unless they are flags and it is the model file's. */
  private static boolean isToAccuracy(Settings settings) {
    return settings.has(Flag.ACCURACY)
        ? settings.isTyped(Flag.ACCURACY)
            || !(settings.isTyped(Flag.STEPS) || settings.isTyped(Flag.PATHS))
        : OF_A_GRID.stream().noneMatch(settings::isGiven);
  }

  private static PricingMethod method(String text, Settings settings) {
    String name =
        Settings.toChoice(
            text, Stream.of(PricingMethod.values()).map(PriceMode::spelling).toList());
    PricingMethod method = PricingMethod.valueOf(name.replace('-', '_').toUpperCase(Locale.ROOT));
    if (method == PricingMethod.FOURIER && settings.has(Flag.PAYOFF)) {
      throw new InvalidInputException("the Fourier method prices calls and puts, but no --payoff");
    }
    return method;
  }
}
