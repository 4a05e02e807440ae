package dev.volterra.pricing.internal.greeks;

import dev.volterra.pricing.internal.Carry;
import dev.volterra.pricing.internal.montecarlo.Derived;
import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Quantity;
import dev.volterra.studies.Sampling;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The prices of nearby models on the same random numbers, one model after another. The first is the
 * simulation's own. Each has a set of controls.
 */
record Twins(List<Quantity> each, List<Equation> equations, List<Double> horizons)
    implements Derived {
  static Twins of(List<Position> positions, Basis basis) {
    return new Twins(
        positions.stream()
            .map(one -> one.contract().prices(one, List.of(Carry.of(one.asset())), basis))
            .toList(),
        positions.stream().map(one -> one.simulation().equation()).toList(),
        positions.stream().map(Position::maturity).toList());
  }

  @Override
  public Quantity source() {
    return each.get(0);
  }

  @Override
  public int count() {
    return each.size() * source().count();
  }

  @Override
  public Sampling sampling() {
    Sampling sampling = source().sampling();
    for (int twin = 1; twin < each.size(); twin++) {
      sampling =
          sampling.withTwin(equations.get(twin), horizons.get(twin), each.get(twin).sampling());
    }
    return sampling;
  }

  @Override
  public long bytesPerPath(int steps) {
    return each.size() * source().bytesPerPath(steps);
  }

  @Override
  public Values read(PathBatch batch) {
    List<Values> all =
        IntStream.range(0, each.size())
            .mapToObj(model -> each.get(model).read(model == 0 ? batch : batch.twin(model - 1)))
            .toList();
    int strikes = source().count();
    return new Values() {
      @Override
      public double[] of(int index, int grid) {
        return all.get(controlSet(index)).of(index % strikes, grid);
      }

      @Override
      public double[][] controls(int set, int grid) {
        return all.get(set).controls(0, grid);
      }
    };
  }

  @Override
  public int controlSet(int index) {
    return index / source().count();
  }
}
