package dev.volterra.studies.internal.moments;

import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Statistic;
import dev.volterra.studies.internal.sampling.Points;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/** The histograms of one pass over the paths, at those points that need one. */
final class Histograms implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Where the bins lie, by the index of a point. */
  record Layout(Points points, Map<Integer, Bins> bins) implements Statistic<Histograms> {
    @Override
    public Histograms create() {
      return new Histograms(this);
    }

    @Override
    public void observe(PathBatch batch, Histograms counts) {
      double[] scratch = new double[batch.paths()];
      while (batch.advance()) {
        counts.add(batch.point(), batch.process(0), batch.paths(), scratch);
      }
    }

    @Override
    public void merge(Histograms counts, Histograms next) {
      counts.merge(next);
    }

    @Override
    public long bytes() {
      return bins.values().stream().mapToLong(Histogram::bytes).sum();
    }
  }

  private final Points points;
  private final Map<Integer, Histogram> byIndex = new HashMap<>();

  Histograms(Layout layout) {
    points = layout.points;
    layout.bins.forEach((index, bins) -> byIndex.put(index, new Histogram(bins)));
  }

  void add(int gridPoint, double[] values, int paths, double[] scratch) {
    Histogram histogram = byIndex.isEmpty() ? null : byIndex.get(points.indexOf(gridPoint));
    if (histogram != null) {
      histogram.add(values, paths, scratch);
    }
  }

  void merge(Histograms next) {
    byIndex.forEach(
        (index, histogram) -> histogram.merge(Objects.requireNonNull(next.byIndex.get(index))));
  }

  void forEach(BiConsumer<Integer, Histogram> action) {
    byIndex.forEach(action);
  }
}
