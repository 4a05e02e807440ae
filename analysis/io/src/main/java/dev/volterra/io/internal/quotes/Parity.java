package dev.volterra.io.internal.quotes;

import dev.volterra.pricing.OptionType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Put–call parity at one expiry: C − P = D (F − K), fitted near the money.
 *
 * @param pairs those that the line rests on
 * @param slope D as the line gives it, or NaN for a single strike
 * @param slopeError its standard error
 * @param slack by how much C − P may be off, from the spreads and the scatter
 */
record Parity(List<Pair> pairs, double slope, double slopeError, double slack) {
  /** A straddle is worth 0.8 deviations, so this many reach 1.6 to either side of the forward. */
  private static final double STRADDLES = 2;

  private static final int FEWEST_PAIRS = 7;

  /** The repeated median takes time as the square of its points. */
  private static final int MOST_FOR_MEDIAN = 40;

  /** In median misses, which is four standard deviations of a normal. */
  private static final double OUTLYING = 6;

  /** Mids of neighbouring strikes err alike, by about this share of the half spread. */
  private static final double SHARED_ERROR = 0.1;

  /**
   * A call and a put of one strike.
   *
   * @param gap the call's mid less the put's
   * @param straddle their sum
   */
  record Pair(double strike, double gap, double straddle, double halfSpread) {}

  /** From the prices of one expiry, if any strike has both a call and a put. */
  static Optional<Parity> of(List<Option> prices) {
    List<Pair> near = nearTheMoney(pairs(prices));
    if (near.isEmpty()) {
      return Optional.empty();
    }
    double halfSpread = Option.median(near, Pair::halfSpread);
    if (near.stream().map(Pair::strike).distinct().count() == 1) {
      return Optional.of(new Parity(near, Double.NaN, Double.NaN, halfSpread));
    }
    double rough = repeatedMedian(near);
    double level = Option.median(near, pair -> pair.gap + rough * pair.strike);
    ToDoubleFunction<Pair> miss = pair -> Math.abs(pair.gap + rough * pair.strike - level);
    double allowed =
        Math.max(OUTLYING * Option.median(near, miss), halfSpread) + 1e-12 * Math.abs(level);
    return Optional.of(
        fitted(
            near.stream().filter(pair -> miss.applyAsDouble(pair) <= allowed).toList(),
            halfSpread));
  }

  /** The forward that goes with a discount. */
  double forward(double discount) {
    return pairs.stream()
        .mapToDouble(pair -> pair.strike + pair.gap / discount)
        .average()
        .orElseThrow();
  }

  static List<Pair> pairs(List<Option> prices) {
    Map<List<Object>, Option> puts = new HashMap<>();
    List<Option> sound =
        prices.stream().filter(each -> each.isTwoSided() && each.bid() <= each.ask()).toList();
    sound.stream()
        .filter(each -> each.is(OptionType.PUT))
        .forEach(put -> puts.put(List.of(put.strike(), put.series()), put));
    List<Pair> pairs = new ArrayList<>();
    for (Option call : sound) {
      Option put = puts.get(List.of(call.strike(), call.series()));
      if (call.is(OptionType.CALL) && put != null) {
        pairs.add(
            new Pair(
                call.strike(),
                call.mid() - put.mid(),
                call.mid() + put.mid(),
                (call.ask() - call.bid() + put.ask() - put.bid()) / 2));
      }
    }
    return pairs;
  }

  /** Far from the money one of the two is seldom traded, and may be exercised early. */
  private static List<Pair> nearTheMoney(List<Pair> all) {
    if (all.size() <= FEWEST_PAIRS) {
      return all;
    }
    List<Pair> level =
        all.stream()
            .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.gap)))
            .limit(FEWEST_PAIRS)
            .toList();
    double centre = Option.median(level, Pair::strike);
    double reach = STRADDLES * Option.median(level, Pair::straddle);
    long within = all.stream().filter(pair -> Math.abs(pair.strike - centre) <= reach).count();
    return all.stream()
        .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.strike - centre)))
        .limit(Math.max(FEWEST_PAIRS, within))
        .toList();
  }

  /** Siegel's slope, which half of the points may miss (doi:10.1093/biomet/69.1.242). */
  private static double repeatedMedian(List<Pair> pairs) {
    List<Pair> distinct =
        List.copyOf(
            pairs.stream()
                .collect(
                    Collectors.toMap(Pair::strike, pair -> pair, (one, twin) -> one, TreeMap::new))
                .values());
    int stride = (distinct.size() + MOST_FOR_MEDIAN - 1) / MOST_FOR_MEDIAN;
    List<Pair> some =
        IntStream.iterate(0, index -> index < distinct.size(), index -> index + stride)
            .mapToObj(distinct::get)
            .toList();
    return Option.median(
        some,
        one ->
            Option.median(
                some.stream().filter(other -> other.strike != one.strike).toList(),
                other -> (one.gap - other.gap) / (other.strike - one.strike)));
  }

  private static Parity fitted(List<Pair> kept, double halfSpread) {
    double strike = kept.stream().mapToDouble(Pair::strike).average().orElseThrow();
    double gap = kept.stream().mapToDouble(Pair::gap).average().orElseThrow();
    double square = kept.stream().mapToDouble(pair -> Math.pow(pair.strike - strike, 2)).sum();
    double slope =
        kept.stream().mapToDouble(pair -> (strike - pair.strike) * (pair.gap - gap)).sum() / square;
    double misses =
        kept.stream()
            .mapToDouble(pair -> Math.pow(pair.gap - gap + slope * (pair.strike - strike), 2))
            .sum();
    double scatter = kept.size() > 2 ? Math.sqrt(misses / (kept.size() - 2)) : halfSpread;
    double error = Math.hypot(scatter, SHARED_ERROR * halfSpread * Math.sqrt(kept.size()));
    return new Parity(
        kept, slope, error / Math.sqrt(square), square > 0 ? halfSpread + scatter : halfSpread);
  }
}
