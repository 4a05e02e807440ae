package dev.volterra.studies.internal.resolution;

import dev.volterra.internal.Words;
import dev.volterra.kernel.Kernel;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.sde.internal.formula.Body;
import dev.volterra.studies.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the rates of one component that a step must follow. */
final class ComponentCauses {
  /** A kernel that has most of its integral within this share of the horizon has a rate. */
  private static final double SHORT_KERNEL = 1.0 / 8;

  private final Simulation simulation;
  private final Dependence dependence;
  private final Pilot pilot;
  private final int index;
  private final Equation equation;
  private final StepRule rule;
  private final double horizon;
  private final List<Cause> causes = new ArrayList<>();

  ComponentCauses(Simulation simulation, Dependence dependence, Pilot pilot, int index) {
    this.simulation = simulation;
    this.dependence = dependence;
    this.pilot = pilot;
    this.index = index;
    equation = simulation.equation().components().get(index);
    rule = SystemRules.rule(simulation.scheme(), simulation.equation(), index, simulation.grid());
    horizon = simulation.grid().horizon();
  }

  List<Cause> find(Readers readers) {
    if (Stream.of(equation.drift(), equation.diffusion())
        .anyMatch(each -> each.constantValue().orElse(1) != 0)) {
      addForgetting(readers);
    }
    if (rule.step().followsBrownianMotion()) {
      addSlopes();
      addTimeVariation(readers);
    } else if (dependence.volatilities().isEmpty() || !dependence.payoffs().isEmpty()) {
      // Such a step freezes nothing, and its integrals are right long before its process is.
      addImplicitSlope();
    }
    return causes;
  }

  private void addForgetting(Readers readers) {
    boolean readsMemory =
        dependence.memory() || readers.all().anyMatch(each -> pilot.dependsOnMemory(each, index));
    double rho = equation.hasMemory() && readsMemory ? equation.rho() : 0;
    causes.add(
        Cause.ofRate(own("the memory") + " forgets at the rate " + Words.rounded(rho, 3), rho));
    boolean withinCells =
        dependence.betweenPoints()
            || readers.ofNoise().stream().anyMatch(each -> each.reads(2 * index + Body.PROCESS))
            || !rule.integratesNoise();
    double decay =
        withinCells && rule.step().followsBrownianMotion() ? decayRate(equation.kernel()) : 0;
    if (decay > 2 * rho) {
      causes.add(
          Cause.ofRate(
              own("the kernel") + " dies out within a time of " + Words.rounded(1 / decay, 1),
              decay));
    }
  }

  private void addSlopes() {
    ComponentSlopes slopes = pilot.components.get(index);
    causes.add(
        Cause.ofSlopes(
            "the drift's slope in " + variable("y"),
            slopes.inMemory,
            (slope, step) -> slope * step,
            1,
            horizon));
    if (slopes.inProcess.peak > 0) {
      // With a kernel like t^(α−1), the slope λ sets the time τ at which λ ∫K is 1. The error is
      // then h/τ, or for a very rough process the larger share of the variance that a cell moves.
      Kernel kernel = equation.kernel();
      double alpha = kernel.exponent() + 1;
      causes.add(
          Cause.ofSlopes(
              "the drift's slope in " + variable("x"),
              slopes.inProcess,
              (slope, step) -> Math.pow(slope * Math.abs(kernel.integral(0, step)), 1 / alpha),
              Math.min(1, alpha + 2 * equation.hurst()),
              horizon));
    }
    double rate = slopes.diffusionRate();
    causes.add(
        Cause.ofRate(
            "the diffusion's slope in "
                + variable("y")
                + " is about "
                + Words.rounded(Math.sqrt(rate), 2),
            rate / 2));
  }

  /**
   * The error of an implicit step levels off once it is longer than the time in which the slope
   * takes effect. The level α²/6 is measured, on the variance of a linear model under ivi.
   */
  private void addImplicitSlope() {
    Kernel kernel = equation.kernel();
    Slopes slopes = pilot.components.get(index).inProcess;
    double alpha = kernel.exponent() + 1;
    causes.add(
        new Cause(
            "the drift's slope in x reaches " + Words.rounded(slopes.peak, 2),
            step -> {
              double relative = Math.pow(slopes.peak * kernel.integral(0, step), 1 / alpha);
              double gathered = slopes.growth > 0 ? relative * relative * horizon / step : 0;
              return Math.min(1, relative) * alpha * alpha / 6 + gathered;
            }));
  }

  private void addTimeVariation(Readers readers) {
    TimeVariation noise = TimeVariation.of(equation.diffusion(), index, true, pilot, horizon);
    addChange("the diffusion", noise.rate(0));
    // A drift that the noise drowns may change as fast as it likes.
    double drowned = Math.sqrt(noise.size());
    addChange(
        "the drift",
        TimeVariation.of(equation.drift(), index, false, pilot, horizon).rate(drowned));
    if (equation.initial().isCurve()
        && readers
            .frozen()
            .anyMatch(
                each ->
                    each.reads(2 * index + Body.PROCESS) || each.reads(2 * index + Body.MEMORY))) {
      addChange(
          "the initial curve",
          TimeVariation.of(equation.initial().meanCurve(), index, false, pilot, horizon)
              .rate(drowned));
    }
  }

  private void addChange(String part, double rate) {
    causes.add(Cause.ofRate(own(part) + " changes quickly in time", rate));
  }

  /** One over the time that holds two thirds of the kernel's integral, or 0 if that is long. */
  private double decayRate(Kernel kernel) {
    double most = 2.0 / 3 * Math.abs(kernel.integral(0, horizon));
    double rate = 0;
    for (double time = SHORT_KERNEL * horizon;
        time > horizon / Limits.MOST_STEPS && Math.abs(kernel.integral(0, time)) > most;
        time /= 2) {
      rate = 1 / time;
    }
    return rate;
  }

  private String own(String part) {
    return simulation.equation().isSystem()
        ? part + " of " + simulation.equation().componentNames().get(index)
        : part;
  }

  private String variable(String letter) {
    return simulation.equation().isSystem()
        ? letter + "_" + simulation.equation().componentNames().get(index)
        : letter;
  }
}
