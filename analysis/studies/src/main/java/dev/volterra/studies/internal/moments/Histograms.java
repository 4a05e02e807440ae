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

  /** Where the bins lie, by the index of a point, with one component's points after another's. */
  record Layout(Points points, Map<Integer, Bins> bins) implements Statistic<Histograms> {
    @Override
    public Histograms create() {
      return new Histograms(this);
    }

    @Override
    public void observe(PathBatch batch, Histograms counts) {
      double[] scratch = new double[batch.paths()];
      while (batch.advance()) {
        for (int component = 0; component < batch.components(); component++) {
          counts.add(component, batch.point(), batch.process(component), scratch);
        }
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

  void add(int component, int gridPoint, double[] values, double[] scratch) {
    int index = byIndex.isEmpty() ? -1 : points.indexOf(gridPoint);
    Histogram histogram = index < 0 ? null : byIndex.get(component * points.count() + index);
    if (histogram != null) {
      histogram.add(values, values.length, scratch);
    }
  }

  void merge(Histograms next) {
    byIndex.forEach(
        (index, histogram) -> histogram.merge(Objects.requireNonNull(next.byIndex.get(index))));
  }

  int mostBins() {
    return byIndex.values().stream().mapToInt(each -> each.bins().count()).max().orElse(0);
  }

  void forEach(BiConsumer<Integer, Histogram> action) {
    byIndex.forEach(action);
  }
}
