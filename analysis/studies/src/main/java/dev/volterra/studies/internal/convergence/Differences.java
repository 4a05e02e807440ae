package dev.volterra.studies.internal.convergence;

import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.engine.Batch;
import dev.volterra.studies.internal.Covariances;
import dev.volterra.studies.internal.sampling.Mergeable;
import dev.volterra.studies.internal.sampling.Recorder;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Records powers of the differences between pairs of coupled levels. */
final class Differences implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Two levels, compared at so many points that are so many of the finest steps apart. */
  record Pair(int coarse, int fine, int points, int stride) implements Serializable {}

  /** For each pair and point, the sum over paths. */
  static final class PointSums implements Mergeable<PointSums> {
    private static final long serialVersionUID = 1L;
    private final double[][] sums;

    private PointSums(List<Pair> pairs) {
      sums = pairs.stream().map(pair -> new double[pair.points]).toArray(double[][]::new);
    }

    @Override
    public void merge(PointSums next) {
      for (int pair = 0; pair < sums.length; pair++) {
        Lanes.scaleAdd(sums[pair], 1, next.sums[pair], sums[pair], sums[pair].length);
      }
    }

    double[][] means(long paths) {
      return Arrays.stream(sums)
          .map(row -> Arrays.stream(row).map(sum -> sum / paths).toArray())
          .toArray(double[][]::new);
    }
  }

  @FunctionalInterface
  private interface Sink {
    void accept(int pair, int point, double[] powers);
  }

  @FunctionalInterface
  private interface Combiner extends Serializable {
    void combine(int pair, int point, double[] powers, double[] into, int count);
  }

  private final List<Pair> pairs;
  private final boolean memory;
  private final double power;
  private final double[] scales;

  Differences(List<Pair> pairs, boolean memory, double power, double[] scales) {
    this.pairs = List.copyOf(pairs);
    this.memory = memory;
    this.power = power;
    this.scales = scales;
  }

  double scale(int pair) {
    return scales[pair];
  }

  Recorder<PointSums> byPoint() {
    return Recorder.of(
        Double.BYTES * pairs.stream().mapToLong(Pair::points).sum(),
        () -> new PointSums(pairs),
        (batch, first, count, into) ->
            run(
                batch,
                first,
                count,
                (pair, point, powers) -> into.sums[pair][point] += Lanes.sum(powers, count)));
  }

  /** Each path's largest power for each pair; the last variable is the finest level at the end. */
  Recorder<Covariances> largest() {
    return perPath(
        (pair, point, powers, into, count) -> {
          for (int lane = 0; lane < count; lane++) {
            into[lane] = Math.max(into[lane], powers[lane]);
          }
        });
  }

  /** As {@link #largest}, but each path's weighted sum over the points. */
  Recorder<Covariances> weighted(double[][] weights) {
    return perPath(
        (pair, point, powers, into, count) ->
            Lanes.scaleAdd(into, weights[pair][point], powers, into, count));
  }

  private Recorder<Covariances> perPath(Combiner combiner) {
    return Recorder.of(
        0,
        () -> new Covariances(pairs.size() + 1),
        (batch, first, count, into) -> {
          double[][] values = new double[pairs.size() + 1][count];
          run(
              batch,
              first,
              count,
              (pair, point, powers) -> combiner.combine(pair, point, powers, values[pair], count));
          values[pairs.size()] = state(batch, 0);
          into.add(values, count);
        });
  }

  private void run(Batch batch, long first, int count, Sink sink) {
    double[] powers = new double[count];
    // Finer pairs come later, and every point of a coarse one is a point of theirs.
    int finestStride = pairs.get(pairs.size() - 1).stride;
    batch.run(
        first,
        count,
        (point, levels) -> {
          if (point == 0 || point % finestStride != 0) {
            return;
          }
          for (int index = pairs.size() - 1;
              index >= 0 && point % pairs.get(index).stride == 0;
              index--) {
            Pair pair = pairs.get(index);
            Lanes.scaleAdd(powers, -1, state(batch, pair.fine), state(batch, pair.coarse), count);
            raise(powers, 1 / scales[index], count);
            sink.accept(index, point / pair.stride - 1, powers);
          }
        });
  }

  private double[] state(Batch batch, int level) {
    return memory ? batch.memory(level) : batch.process(level);
  }

  private void raise(double[] values, double scale, int count) {
    if (power == 2) {
      Lanes.product(values, 1, values, values, count);
      return;
    }
    for (int lane = 0; lane < count; lane++) {
      double size = Math.abs(scale * values[lane]);
      values[lane] = power == 1 ? size : Math.pow(size, power);
    }
  }
}
