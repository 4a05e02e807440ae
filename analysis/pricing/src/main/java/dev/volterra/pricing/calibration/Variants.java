package dev.volterra.pricing.calibration;

import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Quantity;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.stream.IntStream;

/** The options of one expiry under several assets on the same paths, one asset after another. */
record Variants(List<Claims> each) implements Quantity {
  @Override
  public int count() {
    return each.size() * numbers();
  }

  @Override
  public Sampling sampling() {
    Sampling sampling = each.get(0).sampling();
    for (Claims options : each.subList(1, each.size())) {
      sampling = options.addedTo(sampling);
    }
    return sampling;
  }

  @Override
  public Values read(PathBatch batch) {
    List<Values> all =
        IntStream.range(0, each.size())
            .mapToObj(asset -> each.get(asset).read(batch, asset))
            .toList();
    return new Values() {
      @Override
      public double[] of(int index, int grid) {
        return all.get(controlSet(index)).of(index % numbers(), grid);
      }

      @Override
      public double[][] controls(int set, int grid) {
        return all.get(set).controls(0, grid);
      }
    };
  }

  @Override
  public double weakOrder(Simulation simulation) {
    return each.get(0).weakOrder(simulation);
  }

  @Override
  public int controls() {
    return each.get(0).controls();
  }

  @Override
  public int controlSet(int index) {
    return index / numbers();
  }

  int numbers() {
    return each.get(0).count();
  }
}
