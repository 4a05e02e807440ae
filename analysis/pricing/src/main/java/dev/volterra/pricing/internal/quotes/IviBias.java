package dev.volterra.pricing.internal.quotes;

import dev.volterra.InvalidInputException;
import dev.volterra.pricing.internal.fourier.FourierPricer;
import dev.volterra.pricing.internal.fourier.Smile;
import dev.volterra.pricing.internal.montecarlo.Europeans;
import dev.volterra.studies.Estimate;
import java.util.List;
import java.util.stream.IntStream;

/** The exact bias of the ivi scheme at one maturity: its own Fourier price less the model's. */
final class IviBias {
  /** Beyond these the bias is only bounded. */
  private static final int MOST_STEPS = FourierPricer.MOST_SCHEME_STEPS;

  private static final int FEWEST_STEPS = 8;

  /** A step is cheap beside paths, so the bias gets a small share of the accuracy. */
  private static final double SHARE = 0.25;

  private final FourierPricer pricer;
  private final Europeans options;
  private final Smile exact;

  IviBias(FourierPricer pricer, Europeans options) {
    this.pricer = pricer;
    this.options = options;
    exact = pricer.smile(options.maturity(0));
  }

  /**
   * The fewest steps, by doubling, that leave every strike a small bias. Strikes so far out that
   * the affordable paths cannot price them have no say.
   */
  int stepsFor(double accuracy, double mostWork) {
    int steps = FEWEST_STEPS;
    while (steps < MOST_STEPS && !suffice(steps, accuracy, mostWork / steps)) {
      steps *= 2;
    }
    return steps;
  }

  private boolean suffice(int steps, double accuracy, double paths) {
    List<Estimate> biases;
    try {
      biases = biases(steps);
    } catch (InvalidInputException tooLong) {
      // The asset is a martingale only on shorter steps.
      return false;
    }
    return IntStream.range(0, options.count())
        .noneMatch(
            claim -> {
              double price = exact.price(options.logStrike(claim));
              double allowed =
                  accuracy * options.errorScale(claim, options.expiry(0).unit() * price, 0);
              Estimate bias = biases.get(claim);
              // Such a price is about as likely as a path that ends in the money, and needs
              // thousands.
              boolean affordable = price / exact.deviation() * paths > 1000;
              return affordable && Math.abs(bias.value()) - bias.standardError() > SHARE * allowed;
            });
  }

  /** The bias of each price today, on so many steps. */
  List<Estimate> biases(int steps) {
    Smile scheme = pricer.schemeSmile(options.maturity(0), Math.min(steps, MOST_STEPS));
    return options.expiry(0).logStrikes().stream()
        .map(
            logStrike -> {
              double bias = scheme.price(logStrike) - exact.price(logStrike);
              double error = scheme.error(logStrike) + exact.error(logStrike);
              return steps <= MOST_STEPS
                  ? new Estimate(bias, error)
                  : new Estimate(0, Math.abs(bias) + error);
            })
        .map(bias -> QuoteBook.scaled(bias, options.expiry(0).unit()))
        .toList();
  }
}
