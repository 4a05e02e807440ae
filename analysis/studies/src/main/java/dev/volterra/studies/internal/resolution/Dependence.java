package dev.volterra.studies.internal.resolution;

import dev.volterra.sde.StateFunction;
import java.util.List;

/**
 * What a study's numbers depend on, beyond the process at the points of the grid.
 *
 * @param memory whether the memory is part of the result
 * @param betweenPoints whether the process's movement within a cell matters, as for a maximum
 * @param payoffs functions of the state that are read at single times
 * @param volatilities functions of the state that are frozen over each cell, like the diffusion
 */
public record Dependence(
    boolean memory,
    boolean betweenPoints,
    List<StateFunction> payoffs,
    List<StateFunction> volatilities) {

  /** The process and the memory themselves. */
  public static final Dependence STATE = new Dependence(true, false, List.of(), List.of());

  /** The increments of the process. */
  public static final Dependence INCREMENTS = new Dependence(false, true, List.of(), List.of());
}
