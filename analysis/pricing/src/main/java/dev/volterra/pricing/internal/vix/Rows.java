package dev.volterra.pricing.internal.vix;

import dev.volterra.sde.PathBatch;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Statistic;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps a few numbers of each path at the horizon, for a pilot. */
record Rows(Rows.Reader reader) implements Statistic<ArrayList<List<double[]>>> {
  /** Gives new arrays, one for each number. */
  @FunctionalInterface
  interface Reader extends Serializable {
    List<double[]> read(PathBatch batch);
  }

  /** Each number on all paths. */
  static List<double[]> atHorizon(
      Sampling sampling, Reader reader, Simulation simulation, MonteCarlo monteCarlo) {
    List<List<double[]>> batches =
        sampling.prepare(simulation, monteCarlo).gather(new Rows(reader));
    return IntStream.range(0, batches.get(0).size())
        .mapToObj(
            number ->
                batches.stream()
                    .flatMapToDouble(batch -> Arrays.stream(batch.get(number)))
                    .toArray())
        .toList();
  }

  @Override
  public ArrayList<List<double[]>> create() {
    return new ArrayList<>();
  }

  @Override
  public void observe(PathBatch batch, ArrayList<List<double[]>> batches) {
    batch.advance();
    batches.add(reader.read(batch));
  }

  @Override
  public void merge(ArrayList<List<double[]>> batches, ArrayList<List<double[]>> next) {
    batches.addAll(next);
  }
}
