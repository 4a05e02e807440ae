package dev.volterra.benchmarks.internal;

import dev.volterra.sde.Scheme;
import dev.volterra.studies.Expectation;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.StrongError;

/** Measures how many steps and paths each method needs for the accuracies that are compared. */
final class Calibration {
  private Calibration() {}

  /** The steps at which the dyadic endpoint error is the target, between two grids that double. */
  static int stepsFor(Scheme scheme) {
    Simulation simulation = Simulation.of(Workloads.FORMULAS, scheme);
    for (int steps = 16; ; steps *= 2) {
      StrongError.Result result = StrongError.onGrids(steps, 2 * steps).run(simulation);
      double error = result.errors().get(1).error().value();
      if (error <= AccuracyBenchmark.STRONG_ERROR) {
        return (int)
            Math.ceil(
                2
                    * steps
                    * Math.pow(
                        error / AccuracyBenchmark.STRONG_ERROR,
                        1 / result.order().orElseThrow().value()));
      }
    }
  }

  /** The steps and paths with which one level reaches the target at the least cost. */
  record SingleLevel(int steps, long paths) {}

  static SingleLevel singleLevel() {
    int pilotPaths = 400_000;
    double target = AccuracyBenchmark.WEAK_ERROR;
    SingleLevel best = new SingleLevel(1, Long.MAX_VALUE);
    Expectation.Result coarse =
        Expectation.of(AccuracyBenchmark.CALL)
            .run(Workloads.smart(Workloads.FORMULAS, 512, pilotPaths));
    Expectation.Result fine =
        Expectation.of(AccuracyBenchmark.CALL)
            .run(Workloads.smart(Workloads.FORMULAS, 2048, pilotPaths));
    double bias = fine.bias().orElseThrow().value();
    double order = Math.log(coarse.bias().orElseThrow().value() / bias) / Math.log(4);
    double variance = pilotPaths * Math.pow(fine.value().standardError(), 2);
    for (int steps = 128; steps <= 8192; steps += 32) {
      double room = target * target - Math.pow(bias * Math.pow(2048.0 / steps, order), 2);
      if (room > 0 && steps * variance / room < (double) best.steps * best.paths) {
        best = new SingleLevel(steps, (long) Math.ceil(variance / room));
      }
    }
    return best;
  }
}
