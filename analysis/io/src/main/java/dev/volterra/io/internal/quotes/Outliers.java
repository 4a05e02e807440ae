package dev.volterra.io.internal.quotes;

import dev.volterra.pricing.calibration.MarketQuote;
import dev.volterra.pricing.internal.Black;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the quotes of one smile that no model could fit together with the rest. Only gross cases
 * count, so that noise and any true shape of a smile are left alone.
 */
final class Outliers {
  /** A gross miss is more than a point of volatility and a twentieth of the volatility. */
  private static final double GROSS_POINTS = 0.01;

  private static final double GROSS_SHARE = 0.05;

  /** In deviations σ√T. Between strikes further apart a true smile can bend like a spike. */
  private static final double DENSE = 0.6;

  /** At the end of a smile there is only an extrapolation to go by, so its miss must be larger. */
  private static final double AT_THE_END = 3;

  /** Spikes that hide each other come to light in a few passes. */
  private static final int PASSES = 3;

  private static final double ROUNDING = 1e-12;

  /** A call's least and greatest price over the forward, with half a gross miss to spare. */
  private record Call(MarketQuote quote, double strike, double low, double high) {
    static Call of(MarketQuote quote) {
      double spare = gross(quote) / 2;
      return new Call(
          quote,
          quote.strike() / quote.forward(),
          price(quote, Math.max(0, quote.bid() - spare)),
          price(quote, quote.ask() + spare));
    }

    private static double price(MarketQuote quote, double volatility) {
      return Black.price(
          1,
          1,
          quote.strike() / quote.forward(),
          -quote.logStrike(),
          volatility * Math.sqrt(quote.maturity()));
    }
  }

  private Outliers() {}

  /** The smile by rising strike, without its spikes and its gross arbitrage. */
  static List<MarketQuote> without(List<MarketQuote> smile, Flaws flaws) {
    List<MarketQuote> smooth =
        smile.stream().sorted(Comparator.comparingDouble(MarketQuote::logStrike)).toList();
    for (int pass = 0; pass < PASSES; pass++) {
      smooth = withoutSpikes(smooth);
    }
    flaws.add(Flaws.Flaw.SPIKE, smile.size() - smooth.size());
    List<MarketQuote> convex = withoutArbitrage(smooth);
    flaws.add(Flaws.Flaw.ARBITRAGE, smooth.size() - convex.size());
    return convex;
  }

  private static double gross(MarketQuote quote) {
    return GROSS_POINTS + GROSS_SHARE * quote.mid();
  }

  /** A spike puts its neighbours in doubt too, so only the worst of those near each other goes. */
  private static List<MarketQuote> withoutSpikes(List<MarketQuote> smile) {
    int count = smile.size();
    double[] spikes = IntStream.range(0, count).mapToDouble(index -> spike(smile, index)).toArray();
    return IntStream.range(0, count)
        .filter(
            index ->
                spikes[index] <= 1
                    || IntStream.range(Math.max(0, index - 2), Math.min(count, index + 3))
                        .anyMatch(other -> spikes[other] > spikes[index]))
        .mapToObj(smile::get)
        .toList();
  }

  /**
   * By how many gross misses a quote lies beyond the chord of its neighbours, and beyond the lines
   * that continue the smile from either side. A smooth smile lies between those.
   */
  private static double spike(List<MarketQuote> smile, int index) {
    MarketQuote quote = smile.get(index);
    int first = Math.max(0, index - 2);
    int last = Math.min(smile.size() - 1, index + 2);
    double dense =
        DENSE
            * Option.median(smile.subList(first, last + 1), MarketQuote::mid)
            * Math.sqrt(quote.maturity());
    for (int at = first; at < last; at++) {
      double gap = smile.get(at + 1).logStrike() - smile.get(at).logStrike();
      if (!(gap > 0 && gap <= dense)) {
        return 0;
      }
    }
    DoubleSummaryStatistics lines = new DoubleSummaryStatistics();
    for (int[] ends : new int[][] {{-2, -1}, {-1, 1}, {1, 2}}) {
      if (index + ends[0] >= first && index + ends[1] <= last) {
        MarketQuote left = smile.get(index + ends[0]);
        MarketQuote right = smile.get(index + ends[1]);
        double share =
            (quote.logStrike() - left.logStrike()) / (right.logStrike() - left.logStrike());
        lines.accept(left.mid() + share * (right.mid() - left.mid()));
      }
    }
    double miss = Math.max(quote.bid() - lines.getMax(), lines.getMin() - quote.ask());
    return smile.size() < 5 ? 0 : miss / gross(quote) / (lines.getCount() == 1 ? AT_THE_END : 1);
  }

  private static List<MarketQuote> withoutArbitrage(List<MarketQuote> smile) {
    List<Call> calls =
        smile.stream().map(Call::of).collect(Collectors.toCollection(ArrayList::new));
    for (int index = 0; index < calls.size(); index++) {
      if (violates(calls, index)) {
        calls.remove(culprit(calls, index));
        index = Math.max(-1, index - 3);
      }
    }
    return calls.stream().map(Call::quote).toList();
  }

  /**
   * Whether a call lies above the chord of its neighbours. A call at the strike 0 is worth the
   * forward, and beyond the last strike none is worth more than the one before.
   */
  private static boolean violates(List<Call> calls, int index) {
    Call call = calls.get(index);
    double leftStrike = index == 0 ? 0 : calls.get(index - 1).strike;
    double left = index == 0 ? 1 : calls.get(index - 1).high;
    if (index + 1 == calls.size() || calls.get(index + 1).strike == leftStrike) {
      return call.low > left + ROUNDING;
    }
    Call right = calls.get(index + 1);
    double share = (call.strike - leftStrike) / (right.strike - leftStrike);
    return call.low > left + share * (right.high - left) + ROUNDING;
  }

  /** Of the three, the one that leaves the fewest violations, and else the oddest volatility. */
  private static int culprit(List<Call> calls, int index) {
    int from = Math.max(0, index - 3);
    List<Call> around = calls.subList(from, Math.min(calls.size(), index + 4));
    double usual = Option.median(around, call -> call.quote.mid());
    return IntStream.rangeClosed(Math.max(0, index - 1), Math.min(calls.size() - 1, index + 1))
        .boxed()
        .min(
            Comparator.<Integer>comparingLong(suspect -> violationsWithout(around, suspect - from))
                .thenComparingDouble(suspect -> -Math.abs(calls.get(suspect).quote.mid() - usual)))
        .orElseThrow();
  }

  private static long violationsWithout(List<Call> calls, int suspect) {
    List<Call> rest = new ArrayList<>(calls);
    rest.remove(suspect);
    return IntStream.range(0, rest.size()).filter(index -> violates(rest, index)).count();
  }
}
