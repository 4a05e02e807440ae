package dev.volterra.studies;

import dev.volterra.sde.internal.Lanes;
import dev.volterra.studies.internal.Notebook;
import dev.volterra.studies.internal.PathRecorder;
import dev.volterra.studies.internal.Points;
import dev.volterra.studies.internal.Sampler;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Quantiles in memory that does not grow with the paths.
 *
 * <p>A pilot of the first paths finds each point's centre and scale. All paths are then counted in
 * bins of z / (1 + |z|), which are narrow at the centre and reach to infinity. Counts merge
 * exactly. Where the pilot is all the paths, the quantiles are its own.
 */
final class Bands {
  private static final int BINS = 512;
  private static final int MOST_STEPS = 4096;
  private static final int PILOT_PATHS = 256;

  /** How many paths fall in each bin, at each point. */
  static final class Counts implements Serializable {
    private static final long serialVersionUID = 1L;
    private final double[][] counts;

    private Counts(int points) {
      counts = new double[points][BINS];
    }

    void merge(Counts next) {
      for (int point = 0; point < counts.length; point++) {
        Lanes.scaleAdd(counts[point], 1, next.counts[point], counts[point], BINS);
      }
    }
  }

  /** Where the bins lie. */
  static final class Bins implements Serializable {
    private static final long serialVersionUID = 1L;
    private final Points points;
    private final double[] centres;
    private final double[] scales;

    private Bins(Points points, double[][] sorted) {
      this.points = points;
      centres = Arrays.stream(sorted).mapToDouble(values -> exact(values, 0.5)).toArray();
      scales = Arrays.stream(sorted).mapToDouble(Bins::scale).toArray();
    }

    Counts newCounts() {
      return new Counts(centres.length);
    }

    void add(Counts into, int gridPoint, double[] values, double[] scratch, int paths) {
      int index = centres.length == 0 ? -1 : points.indexOf(gridPoint);
      if (index < 0) {
        return;
      }
      double centre = centres[index];
      double scale = scales[index];
      for (int lane = 0; lane < paths; lane++) {
        double gap = values[lane] - centre;
        scratch[lane] = BINS / 2.0 * (1 + gap / (scale + Math.abs(gap)));
      }
      double[] counts = into.counts[index];
      for (int lane = 0; lane < paths; lane++) {
        counts[Math.min((int) scratch[lane], BINS - 1)]++;
      }
    }

    private static double scale(double[] sorted) {
      double spread = (exact(sorted, 0.9) - exact(sorted, 0.1)) / 2;
      return Math.max(
          spread > 0 ? spread : sorted[sorted.length - 1] - sorted[0], Double.MIN_NORMAL);
    }

    private double quantile(Counts all, int index, double level, long paths) {
      double[] counts = all.counts[index];
      double rank = Math.max(0.5, Math.min(paths - 0.5, level * paths));
      int bin = 0;
      while (bin < BINS - 1 && rank > counts[bin]) {
        rank -= counts[bin++];
      }
      double squashed = (bin + rank / (counts[bin] + 1e-9)) / (BINS / 2.0) - 1;
      return centres[index]
          + (scales[index] == Double.MIN_NORMAL
              ? 0
              : scales[index] * squashed / (1 - Math.abs(squashed)));
    }
  }

  private final Points points;
  private final double[] levels;
  private final long paths;
  private final double[][] pilot;
  private final Bins bins;

  Bands(Points all, double[] levels, Sampler sampler, long paths, Notebook notebook) {
    points = all.thinned(MOST_STEPS);
    this.levels = levels;
    this.paths = paths;
    pilot = new double[levels.length == 0 ? 0 : points.count()][(int) Math.min(paths, PILOT_PATHS)];
    if (levels.length > 0) {
      PathRecorder recorder = new PathRecorder(points);
      sampler.storing(recorder.bytesPerPath()).stream(
          recorder, pilot[0].length, block -> block.forEach(this::keep));
      Arrays.stream(pilot).forEach(Arrays::sort);
      if (points.count() < all.count()) {
        notebook.note(
            "quantiles are given every "
                + points.stride() / all.stride()
                + " steps, and left empty between");
      }
    }
    bins = new Bins(points, paths > PILOT_PATHS ? pilot : new double[0][]);
  }

  static long bytes(Points all, double[] levels) {
    return levels.length == 0 ? 0 : (long) Double.BYTES * BINS * all.thinned(MOST_STEPS).count();
  }

  Bins bins() {
    return bins;
  }

  List<Estimate> quantiles(Counts counts, int gridPoint) {
    int index = points.indexOf(gridPoint);
    if (index < 0) {
      return List.of();
    }
    DoubleUnaryOperator quantile =
        level ->
            paths > PILOT_PATHS
                ? bins.quantile(counts, index, level, paths)
                : exact(pilot[index], level);
    List<Estimate> estimates = new ArrayList<>();
    for (double level : levels) {
      // The rank of the true quantile is binomial; two of its deviations each way smooth the slope.
      double reach = 2 * Math.sqrt(level * (1 - level) / paths);
      double low = Math.max(level - reach, 0);
      double high = Math.min(level + reach, 1);
      double slope = (quantile.applyAsDouble(high) - quantile.applyAsDouble(low)) / (high - low);
      estimates.add(
          new Estimate(quantile.applyAsDouble(level), paths > 1 ? slope * reach / 2 : Double.NaN));
    }
    return estimates;
  }

  private void keep(SamplePath path) {
    for (int point = 0; point < pilot.length; point++) {
      pilot[point][(int) path.index()] = path.process(point);
    }
  }

  private static double exact(double[] sorted, double level) {
    double position = level * (sorted.length - 1);
    int below = (int) position;
    return sorted[below]
        + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
  }
}
