package dev.volterra.pricing.internal.quotes;

import dev.volterra.internal.Words;
import dev.volterra.pricing.Quote;
import dev.volterra.pricing.internal.fourier.FourierPricer;
import dev.volterra.pricing.internal.fourier.Smile;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remark;
import java.util.List;
import java.util.Optional;

/** Quotes under Volterra Heston, by Fourier inversion. */
final class FourierQuotes {
  private static final double TIGHTEST = 1e-9;

  private final QuoteBook book;
  private final FourierPricer pricer;
  private final double accuracy;
  private final boolean withBias;

  FourierQuotes(QuoteBook book, FourierPricer pricer, double accuracy, boolean withBias) {
    this.book = book;
    this.pricer = pricer;
    this.accuracy = accuracy;
    this.withBias = withBias;
  }

  /** Enters the quotes of a maturity in the book, and returns the smile that gave them. */
  Smile price(double maturity) {
    List<Double> logStrikes = book.logStrikes(maturity);
    Smile usual = pricer.smile(maturity);
    Smile smile =
        logStrikes.stream().allMatch(logStrike -> reaches(usual, logStrike, maturity))
            ? usual
            : pricer.withTolerance(TIGHTEST).smile(maturity);
    for (int index = 0; index < logStrikes.size(); index++) {
      double logStrike = logStrikes.get(index);
      Estimate value = QuoteBook.scaled(value(smile, logStrike), book.unit(maturity));
      boolean reached = reaches(smile, logStrike, maturity);
      Quote quote =
          book.add(
              maturity,
              index,
              new QuoteBook.TimeValue(
                  value,
                  withBias ? Optional.of(new Estimate(0, value.standardError())) : Optional.empty(),
                  smile.deviation() == 0
                      ? QuoteBook.NO_VOLATILITY
                      : "the time value is below the method's error",
                  smile.cells(),
                  0,
                  reached));
      if (!reached) {
        book.doubt(
            quote,
            Remark.Kind.TARGET_MISSED,
            "the accuracy "
                + Words.number(accuracy)
                + " is missed %s: the price is within its stated error, but that is too much of its"
                + " time value for so exact an implied volatility; ask for less accuracy, or for"
                + " strikes nearer the forward");
      }
    }
    return smile;
  }

  private boolean reaches(Smile smile, double logStrike, double maturity) {
    Estimate value = value(smile, logStrike);
    return smile.deviation() == 0
        || (value.value() > value.standardError()
            && QuoteBook.implied(logStrike, value, maturity)
                .filter(implied -> implied.standardError() <= accuracy)
                .isPresent());
  }

  private static Estimate value(Smile smile, double logStrike) {
    return new Estimate(smile.price(logStrike), smile.error(logStrike));
  }
}
