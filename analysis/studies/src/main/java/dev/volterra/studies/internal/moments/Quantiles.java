package dev.volterra.studies.internal.moments;

import com.google.common.primitives.Doubles;
import dev.volterra.internal.Words;
import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Sampler;
import dev.volterra.studies.Statistic;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.sampling.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Quantiles of any law, in memory that does not grow with the paths.
 *
 * <p>A pilot of the first paths places bins at each point, in which all paths are then counted.
 * Where a quantile's bin is too uneven to interpolate in, the same paths are drawn again, and
 * counted in pieces of that bin. Where the pilot is all the paths, the quantiles are its own.
 */
final class Quantiles {
  private static final int MOST_STEPS = 4096;
  private static final int LEAST_STEPS = 256;
  private static final int PILOT_PATHS = 256;
  private static final int MOST_ZOOMS = 5;

  /** With fewer paths beyond a quantile, there may well be none. */
  private static final int FEWEST_BEYOND = 3;

  private final Points points;
  private final int components;
  private final double[] levels;
  private final Sampler sampler;
  private final long paths;
  private final Map<Integer, Bins> firstBins = new HashMap<>();
  private final Map<Integer, List<Estimate>> found = new HashMap<>();

  /** Runs the pilot. */
  Quantiles(Points all, double[] levels, Sampler sampler, RemarksBuilder remarks) {
    components = sampler.simulation().equation().components().size();
    points = kept(all, components);
    this.levels = levels;
    this.sampler = sampler;
    paths = sampler.simulation().paths();
    if (levels.length == 0) {
      return;
    }
    List<double[][]> pilot =
        sampler.gather(new FirstValues(points, components), 0, Math.min(paths, PILOT_PATHS));
    double[] values = new double[(int) Math.min(paths, PILOT_PATHS)];
    double[] scratch = new double[values.length];
    for (int index = 0; index < components * points.count(); index++) {
      join(pilot, index, values);
      if (paths > PILOT_PATHS) {
        firstBins.put(index, Bins.around(values, scratch));
      } else {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        found.put(index, estimates(level -> ofSorted(sorted, level), new double[levels.length]));
      }
    }
    if (points.count() < all.count()) {
      remarks.note(
          "quantiles are given every " + points.stride() + " steps, and left empty between");
    }

    double rarest =
        Arrays.stream(levels).map(level -> Math.min(level, 1 - level)).min().orElseThrow();
    if (paths > 1 && rarest * paths < FEWEST_BEYOND && Doubles.min(values) < Doubles.max(values)) {
      remarks.add(
          Remark.of(
                  Remark.Kind.FEW_PATHS,
                  "too few paths lie beyond the outermost quantile to place it; use at least"
                      + " {paths} paths")
              .with(Remark.PATHS, Words.roundedUp(10 / rarest - 0.5)));
    }
  }

  /** The usual heap of one pass's counts. */
  static long bytes(Points all, int components, double[] levels) {
    return levels.length == 0
        ? 0
        : (long) (Double.BYTES + Character.BYTES)
            * Bins.MOST
            * components
            * kept(all, components).count();
  }

  private static Points kept(Points all, int components) {
    return all.thinned(Math.max(LEAST_STEPS, MOST_STEPS / components));
  }

  /** The bins of the first pass, which the caller makes along with its other sums. */
  Histograms.Layout firstLayout() {
    return new Histograms.Layout(points, firstBins);
  }

  /** Reads the first pass's counts, and makes any further passes that they call for. */
  void complete(Histograms firstPass) {
    Map<Integer, Bins> open = read(firstPass);
    for (int zoom = 0; zoom < MOST_ZOOMS && !open.isEmpty(); zoom++) {
      open = read(sampler.gather(new Histograms.Layout(points, open)));
    }
  }

  /** The quantiles at a point of the grid, or none if it is not kept. */
  List<Estimate> at(int component, int gridPoint) {
    int index = points.indexOf(gridPoint);
    return index < 0
        ? List.of()
        : found.getOrDefault(component * points.count() + index, List.of());
  }

  static double ofSorted(double[] sorted, double level) {
    double position = level * (sorted.length - 1);
    int below = (int) position;
    return sorted[below]
        + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
  }

  /** Keeps the quantiles as they stand, and returns finer bins for the points that need them. */
  private Map<Integer, Bins> read(Histograms counts) {
    Map<Integer, Bins> open = new HashMap<>();
    double[] scratch = new double[counts.mostBins() + 1];
    counts.forEach(
        (index, histogram) -> {
          Ranks ranks = new Ranks(histogram, scratch);
          double[] doubts = new double[levels.length];
          Arrays.setAll(doubts, level -> doubt(ranks, levels[level]));
          found.put(index, estimates(level -> ranks.valueAt(rank(level)), doubts));
          if (Doubles.max(doubts) > 0) {
            open.put(
                index,
                ranks.zoomedOn(
                    Arrays.stream(levels)
                        .flatMap(level -> Arrays.stream(probed(level)))
                        .map(this::rank)));
          }
        });
    return open;
  }

  /** The widest bin that is too uneven to place a quantile and its slope in, or else 0. */
  private double doubt(Ranks ranks, double level) {
    double widest = 0;
    for (double each : probed(level)) {
      // Half a deviation of the rank adds little to the sampling error.
      widest = Math.max(widest, ranks.doubtAt(rank(each), reach(level) * paths / 4));
    }
    return widest;
  }

  private List<Estimate> estimates(DoubleUnaryOperator quantile, double[] doubts) {
    List<Estimate> estimates = new ArrayList<>();
    for (double level : levels) {
      double[] around = probed(level);
      double slope =
          (quantile.applyAsDouble(around[2]) - quantile.applyAsDouble(around[0]))
              / (around[2] - around[0]);
      double error = Math.hypot(slope * reach(level) / 2, doubts[estimates.size()]);
      estimates.add(new Estimate(quantile.applyAsDouble(level), paths > 1 ? error : Double.NaN));
    }
    return List.copyOf(estimates);
  }

  /** A level, between the two at which the quantile's slope is read. */
  private double[] probed(double level) {
    return new double[] {
      Math.max(level - reach(level), 0), level, Math.min(level + reach(level), 1)
    };
  }

  /** The share of the paths below the true quantile is binomial; this is two of its deviations. */
  private double reach(double level) {
    return 2 * Math.sqrt(level * (1 - level) / paths);
  }

  private double rank(double level) {
    return Math.max(0.5, Math.min(paths - 0.5, level * paths));
  }

  private static void join(List<double[][]> batches, int row, double[] into) {
    int filled = 0;
    for (double[][] rows : batches) {
      System.arraycopy(rows[row], 0, into, filled, rows[row].length);
      filled += rows[row].length;
    }
  }

  /** The processes' values on a few paths: by batch, and then by component and point. */
  private record FirstValues(Points points, int components)
      implements Statistic<ArrayList<double[][]>> {
    @Override
    public ArrayList<double[][]> create() {
      return new ArrayList<>();
    }

    @Override
    public void observe(PathBatch batch, ArrayList<double[][]> batches) {
      double[][] rows = new double[components * points.count()][];
      while (batch.advance()) {
        int point = points.indexOf(batch.point());
        for (int component = 0; point >= 0 && component < components; component++) {
          rows[component * points.count() + point] = batch.process(component).clone();
        }
      }
      batches.add(rows);
    }

    @Override
    public void merge(ArrayList<double[][]> batches, ArrayList<double[][]> next) {
      batches.addAll(next);
    }

    @Override
    public long bytes() {
      return (long) Double.BYTES * PILOT_PATHS * components * points.count();
    }
  }
}
