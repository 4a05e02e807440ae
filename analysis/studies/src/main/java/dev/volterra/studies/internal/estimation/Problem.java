package dev.volterra.studies.internal.estimation;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Quantity;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.resolution.Resolution;
import dev.volterra.studies.internal.sampling.BlockSampler;
import dev.volterra.studies.internal.sampling.Needs;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * One estimate to be made, and what all of its samples share.
 *
 * @param coupled whether the scheme follows a Brownian path, which grids and pairs can then share
 */
public record Problem(
    Quantity quantity,
    Needs needs,
    Simulation simulation,
    MonteCarlo monteCarlo,
    Method method,
    boolean coupled,
    WeakOrder order,
    Resolution resolution,
    RemarksBuilder remarks) {

  /** Reading one number off one grid takes about as long as so many steps. */
  private static final int READING_WORK = 8;

  /** Runs the pilot that judges steps against the model's rates. */
  public static Problem of(
      Quantity quantity, Needs needs, Simulation simulation, MonteCarlo monteCarlo, Method method) {
    RemarksBuilder remarks = needs.begin(simulation);
    boolean coupled =
        SystemRules.step(simulation.scheme(), simulation.equation(), simulation.grid())
            .followsBrownianMotion();
    return new Problem(
        quantity,
        needs,
        simulation,
        monteCarlo,
        method,
        coupled,
        WeakOrder.of(quantity, simulation, coupled),
        method
            .earlier()
            .map(Outcome::resolution)
            .orElseGet(() -> new Resolution(simulation, needs.dependence())),
        remarks);
  }

  /** The same problem for a quantity that needs the same batches. */
  public Problem of(Quantity other) {
    return new Problem(
        other, needs, simulation, monteCarlo, method, coupled, order, resolution, remarks);
  }

  /**
   * The same problem for side runs, which show no progress and whose remarks are not the result's.
   */
  Problem aside() {

    return new Problem(
        quantity,
        needs,
        simulation,
        BlockSampler.silent(monteCarlo),
        method,
        coupled,
        order,
        resolution,
        new RemarksBuilder());
  }

  /**
   * Runs a check on a finer grid. The estimate stands without it: a user's own increments or
   * functions may be tied to one grid, and the heap may hold no finer one.
   */
  <T> Optional<T> onFinerGrid(int steps, Supplier<T> check) {
    try {
      return Optional.of(check.get());
    } catch (SimulationException e) {
      remarks.warn(
          "the model may have no such value, as it fails on a finer grid of "
              + steps
              + " steps: "
              + e.getMessage());
    } catch (InvalidInputException | IndexOutOfBoundsException e) {
      remarks.note("the bias could not be checked on a finer grid, as " + e.getMessage());
    }
    return Optional.empty();
  }

  Estimator.Extrapolation extrapolation() {
    return method
        .extrapolation()
        .orElse(
            simulation.hasFixedSteps() || !method.measuresBias()
                ? Estimator.Extrapolation.NEVER
                : Estimator.Extrapolation.WHERE_IT_HELPS);
  }

  /**
   * The work of one path on so many grids, each with the steps of the one before over the ratio.
   */
  double workOfPath(double steps, int grids, int ratio) {
    return IntStream.range(0, grids)
        .mapToDouble(
            grid ->
                (1 + needs.twins().size()) * steps / Math.pow(ratio, grid)
                    + (double) READING_WORK * quantity.count())
        .sum();
  }

  public IntStream indices() {
    return IntStream.range(0, quantity.count());
  }
}
