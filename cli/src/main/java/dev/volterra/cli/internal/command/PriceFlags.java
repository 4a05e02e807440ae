package dev.volterra.cli.internal.command;

import dev.volterra.InvalidInputException;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.pricing.Price;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The flags that say how prices are to be found. What they leave open is the library's to choose.
 */
record PriceFlags(Settings settings) {
  static String spelling(PricingMethod method) {
    return Settings.spelling(method).replace('_', '-');
  }

  static double vixWindow(Settings settings) {
    return settings
        .find(Flag.VIX_WINDOW, text -> Checks.positive("the window", settings.toNumber(text)))
        .orElse(30 / 365.0);
  }

  boolean isOnVix() {
    boolean vix =
        settings.find(Flag.UNDERLYING, Flag.UNDERLYING::toChoice).filter("vix"::equals).isPresent();
    if (vix && settings.has(Flag.PAYOFF)) {
      throw new InvalidInputException("on the VIX there are calls and puts, but no --payoff");
    }
    return vix;
  }

  /** Whether a flag has turned to the VIX a model file whose strikes are meant for the asset. */
  boolean hasStrikesOfAsset(Flag strikes) {
    return isOnVix()
        && settings.isTyped(Flag.UNDERLYING)
        && strikes == Flag.STRIKES
        && !settings.isTyped(strikes)
        && settings.has(Flag.SPOT)
        && settings.read(Flag.SPOT, settings::toNumber) != 1;
  }

  /** A scheme that is named asks for Monte Carlo. */
  PricingMethod method() {
    PricingMethod asked = settings.find(Flag.METHOD, this::toMethod).orElse(PricingMethod.AUTO);
    return asked == PricingMethod.AUTO && settings.isGiven(Flag.SCHEME)
        ? PricingMethod.MONTE_CARLO
        : asked;
  }

  /**
   * Whether the steps and paths count. An accuracy overrules them, but flags overrule a model file.
   */
  boolean asksForGrid() {
    if (method() == PricingMethod.FOURIER) {
      return false;
    }
    return settings.has(Flag.ACCURACY)
        ? !settings.isTyped(Flag.ACCURACY)
            && (settings.isTyped(Flag.STEPS) || settings.isTyped(Flag.PATHS))
        : Stream.of(Flag.STEPS, Flag.PATHS, Flag.SCHEME).anyMatch(settings::isGiven);
  }

  /** The study with the accuracy and the limit on work, if they count. */
  <S> S aim(S study, BiFunction<S, Double, S> withAccuracy, BiFunction<S, Double, S> withMostWork) {
    return asksForGrid()
        ? study
        : settings.apply(
            Flag.MAX_WORK, settings.apply(Flag.ACCURACY, study, withAccuracy), withMostWork);
  }

  /** Passes on the remarks, and records the library's choices so that a rerun makes the same. */
  void record(Results results, Simulation simulation, Price price, Remarks remarks) {
    if (!settings.used().containsKey(Flag.ACCURACY)) {
      price.accuracy().ifPresent(error -> settings.chose(Flag.ACCURACY, Words.rounded(error, 6)));
    }
    if (price.method() == PricingMethod.FOURIER) {
      settings.chose(Flag.SCHEME, simulation.withPreferredScheme("ivi").scheme().name());
      // A rerun names the scheme, which alone would ask for Monte Carlo.
      settings.chose(Flag.METHOD, spelling(price.method()));
      results.remarks(simulation, remarks, spelling(price.method()));
    } else {
      StudyRemarks.pass(results, settings, simulation, remarks);
      if (price.accuracy().isPresent() && !settings.isGiven(Flag.TOLERANCE)) {
        settings.chose(Flag.TOLERANCE, Settings.AUTOMATIC);
      }
    }
  }

  private PricingMethod toMethod(String text) {
    String name =
        Settings.toChoice(
            text, Stream.of(PricingMethod.values()).map(PriceFlags::spelling).toList());
    PricingMethod method = PricingMethod.valueOf(name.replace('-', '_').toUpperCase(Locale.ROOT));
    if (method == PricingMethod.FOURIER && settings.has(Flag.PAYOFF)) {
      throw new InvalidInputException("the Fourier method prices calls and puts, but no --payoff");
    }
    return method;
  }
}
