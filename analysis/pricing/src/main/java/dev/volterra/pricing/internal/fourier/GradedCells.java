package dev.volterra.pricing.internal.fourier;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The cells of the Riccati equation, whose time s runs back from the maturity. Its solution is
 * singular at 0, and again wherever a coefficient jumps. So each stretch between such times has
 * cells of its own, at s = start + length (i/n)², with n a multiple of 8.
 *
 * @param starts the start of each stretch, and at last the maturity
 * @param fineness the cells that a single stretch would have
 */
record GradedCells(List<Double> starts, int fineness) {
  /** With more jumps than this the work would be too much, and cells take them by their means. */
  private static final int MOST_JUMPS = 128;

  /** A jump within this share of the maturity of another has no stretch of its own. */
  private static final double SHORTEST = 1e-9;

  /** The coarsest of the grids that are extrapolated has every eighth point. */
  private static final int COARSEST = 8;

  /** So many cells in one stretch. */
  static GradedCells plain(double maturity, int cells) {
    return new GradedCells(List.of(0.0, maturity), cells);
  }

  /** Cells that stop at these times of the model. The fineness is a multiple of 64. */
  static GradedCells stoppingAt(DoubleStream jumps, double maturity, int fineness) {
    List<Double> starts = new ArrayList<>(List.of(0.0));
    for (double start : jumps.map(time -> maturity - time).sorted().toArray()) {
      if (Math.min(start - starts.get(starts.size() - 1), maturity - start) > SHORTEST * maturity) {
        starts.add(start);
      }
    }
    starts.add(maturity);
    return starts.size() > MOST_JUMPS
        ? plain(maturity, fineness)
        : new GradedCells(starts, fineness);
  }

  GradedCells doubled() {
    return new GradedCells(starts, 2 * fineness);
  }

  boolean isPlain() {
    return starts.size() == 2;
  }

  double maturity() {
    return starts.get(starts.size() - 1);
  }

  int count() {
    return IntStream.range(0, starts.size() - 1).map(this::count).sum();
  }

  double[] times() {
    DoubleStream.Builder times = DoubleStream.builder();
    for (int stretch = 0; stretch + 1 < starts.size(); stretch++) {
      int count = count(stretch);
      for (int i = 0; i < count; i++) {
        times.add(starts.get(stretch) + length(stretch) * ((double) i * i / count / count));
      }
    }
    return times.add(maturity()).build().toArray();
  }

  private int count(int stretch) {
    if (isPlain()) {
      return fineness;
    }
    int share = (int) Math.ceil(COARSEST * Math.sqrt(length(stretch) / maturity()));
    return share * (fineness / COARSEST);
  }

  private double length(int stretch) {
    return starts.get(stretch + 1) - starts.get(stretch);
  }
}
