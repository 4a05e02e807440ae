package dev.volterra.sde.internal.filter;

import dev.volterra.internal.Cancellation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The immutable plan of a filter that sums several inputs, each convolved with its own taps. */
public final class FilterDesign implements Serializable {
  private static final long serialVersionUID = 1L;

  /** No fit is cheaper than this many direct taps. */
  private static final int CHEAP_TAPS = 10;

  /** Up to this many direct taps, a filter counts as O(n). */
  private static final int SHORT_TAPS = 128;

  /** The first input carries the drift, whose errors add up in line rather than in square. */
  private static final double FIRST_PAIR_SHARE = 0.01;

  private static final double PAIRS_SHARE = 0.25;

  final List<double[]> heads = new ArrayList<>();
  final List<Bank> banks = new ArrayList<>();
  final List<LongTaps> longTaps = new ArrayList<>();
  final int steps;
  private double error;
  private boolean recursive = true;

  /** Designs the cheapest filter whose squared error is within half of the relative tolerance. */
  public FilterDesign(double[][] taps, double tolerance) {
    steps = taps[0].length;
    ErrorScale scale = new ErrorScale(taps);
    int laterPairs = Math.max(1, (taps.length - 1) / 2);
    for (int first = 0; first < taps.length; first += 2) {
      Cancellation.check();
      double[][] pair = Arrays.copyOfRange(taps, first, Math.min(first + 2, taps.length));
      double most = tolerance * PAIRS_SHARE / laterPairs;
      designPair(
          first,
          pair,
          scale,
          first == 0 ? Math.min(most, tolerance * FIRST_PAIR_SHARE) : most,
          most);
    }
  }

  public int inputs() {
    return heads.size();
  }

  public int exponentials() {
    return banks.stream().mapToInt(Bank::terms).sum();
  }

  public boolean isRecursive() {
    return recursive;
  }

  public double error() {
    return error;
  }

  /** The rows of recent inputs and of exponentials that a filter keeps. */
  public int rows() {
    return heads.stream().mapToInt(head -> head.length + 1).sum() + exponentials();
  }

  /** The state that a filter keeps for each path. */
  public long bytesPerPath() {
    return Double.BYTES * (rows() + 2L * steps * longTaps.size());
  }

  private void designPair(
      int first, double[][] pair, ErrorScale scale, double wanted, double most) {
    int[] lengths = Arrays.stream(pair).mapToInt(row -> scale.length(row, wanted / 2)).toArray();
    double meanTaps =
        Arrays.stream(lengths).mapToDouble(length -> length * (1 - length / (2.0 * steps))).sum();
    ExponentialFit fit = new ExponentialFit(first, pair, scale, wanted);
    Optional<ExponentialFit.Result> found =
        meanTaps > 2 ? fit.single(Math.min(wanted, 1e-18)) : Optional.empty();
    if (meanTaps > CHEAP_TAPS) {
      found =
          found
              .or(() -> fit.search(wanted))
              .or(() -> wanted < most ? fit.search(most) : Optional.empty());
    }
    if (found.isPresent() && found.get().costInTaps() < meanTaps) {
      banks.add(found.get().bank());
      heads.addAll(found.get().heads());
      error += found.get().error();
      return;
    }
    for (int member = 0; member < pair.length; member++) {
      double[] kept = Arrays.copyOf(pair[member], lengths[member]);
      error += scale.energyFrom(pair[member], kept.length);
      recursive &= kept.length <= SHORT_TAPS;
      if (kept.length > 2 * LongTaps.FIRST_BLOCK) {
        longTaps.add(new LongTaps(first + member, kept));
        kept = Arrays.copyOf(kept, LongTaps.FIRST_BLOCK);
      }
      heads.add(kept);
    }
  }
}
