package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.studies.Quantity;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;

/** A quantity that is made of another's numbers, and has its grids, its order and its controls. */
public interface Derived extends Quantity {
  Quantity source();

  @Override
  default Sampling sampling() {
    return source().sampling();
  }

  @Override
  default int dates() {
    return source().dates();
  }

  @Override
  default double weakOrder(Simulation simulation) {
    return source().weakOrder(simulation);
  }

  @Override
  default int controls() {
    return source().controls();
  }

  @Override
  default boolean isRandom(int index, boolean randomPaths) {
    return source().isRandom(0, randomPaths);
  }

  @Override
  default long bytesPerPath(int steps) {
    return source().bytesPerPath(steps);
  }
}
