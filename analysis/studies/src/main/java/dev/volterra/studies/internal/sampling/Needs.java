package dev.volterra.studies.internal.sampling;

import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Integrand;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.sde.internal.engine.Level;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.sde.internal.formula.BoundFunction;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.Requirements;
import dev.volterra.studies.internal.resolution.Dependence;
import java.util.List;

/**
 * What the batches of a run must show, on whatever grids it runs.
 *
 * @param memory whether the memory is read, other than through the payoffs
 * @param betweenPoints whether the movement within a cell matters, as for a maximum
 * @param payoffs functions of the state that are read at single times
 * @param forecasts the lags after the horizon at which the conditional mean is wanted
 */
public record Needs(
    Output output,
    boolean antithetic,
    boolean memory,
    boolean betweenPoints,
    List<StateFunction> payoffs,
    List<Integrand> integrands,
    List<Double> forecasts,
    List<Twin> twins) {

  /** Another equation up to another horizon, on the same steps and random numbers. */
  public record Twin(Equation equation, double horizon, Needs needs) {}

  /** Those of batches that show the whole state. */
  public static Needs of(Output output) {
    return new Needs(output, false, true, false, List.of(), List.of(), List.of(), List.of());
  }

  public Dependence dependence() {
    return new Dependence(
        memory, betweenPoints, payoffs, integrands.stream().map(Integrand::volatility).toList());
  }

  /** Refuses functions that the equation cannot serve, and starts the remarks of a run. */
  public RemarksBuilder begin(Simulation simulation) {
    Equation equation = simulation.equation();
    integrands.forEach(
        each -> Requirements.requireReadable(each.volatility(), equation, "the volatility"));
    payoffs.forEach(payoff -> Requirements.requireReadable(payoff, equation, "a formula"));
    RemarksBuilder remarks = new RemarksBuilder(simulation, output);
    if (memory || !payoffs.isEmpty()) {
      SystemRules.step(simulation.scheme(), equation, simulation.grid())
          .note()
          .ifPresent(remarks::note);
    }
    return remarks;
  }

  /** Plans these levels, with batches that stop at every step or else at the horizon. */
  public BlockSampler plan(
      Simulation simulation, MonteCarlo monteCarlo, List<Level> levels, RemarksBuilder remarks) {
    double tolerance = simulation.tolerance();
    return BlockSampler.of(
        plan(simulation.equation(), simulation.grid().horizon(), levels, output, tolerance),
        twins.stream()
            .map(twin -> twin.needs.plan(twin.equation, twin.horizon, levels, output, tolerance))
            .toList(),
        simulation,
        monteCarlo,
        this,
        remarks);
  }

  private Plan plan(
      Equation equation, double horizon, List<Level> levels, Output shown, double tolerance) {
    boolean showsMemory =
        memory
            || payoffs.stream()
                .anyMatch(payoff -> BoundFunction.of(payoff, equation, 0).mayReadMemory());
    return Plan.of(equation, horizon, levels, shown, integrands, showsMemory, tolerance)
        .withForecasts(forecasts, showsMemory);
  }
}
