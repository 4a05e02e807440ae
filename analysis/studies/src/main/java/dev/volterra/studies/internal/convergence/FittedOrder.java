package dev.volterra.studies.internal.convergence;

import dev.volterra.studies.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** An order, and the steps of the grids that gave it. */
record FittedOrder(Optional<Estimate> value, List<Integer> steps) {
  static final FittedOrder NONE = new FittedOrder(Optional.empty(), List.of());

  /** On the grids from one index up to, but without, another. */
  FittedOrder(Estimate value, int[] grids, int from, int to) {
    this(Optional.of(value), Arrays.stream(grids, from, to).boxed().toList());
  }
}
