package dev.volterra.studies.internal.resolution;

import dev.volterra.internal.Words;
import dev.volterra.kernel.Kernel;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Limits;
import dev.volterra.studies.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * How well a step follows the model's own rates.
 *
 * <p>Grids that all miss a rate agree with each other, so comparing them shows no bias. Instead,
 * each rate gives the relative error that it causes in the variance of a linear model: ρh for the
 * memory's forgetting, λh/2 for a drift of slope −λ, and so on. Their sum is a rough {@link
 * #error}.
 */
public final class Resolution {
  /** Past this error, the bias no longer falls with the step as theory says. */
  public static final double COARSE = 0.25;

  /** About the sampling error of a variance from the default number of paths. */
  public static final double FINE = 0.02;

  /** A kernel that has most of its integral within this share of the horizon has a rate. */
  private static final double SHORT_KERNEL = 1.0 / 8;

  /** One reason for an error, and that error as a function of the step. */
  private record Cause(String words, DoubleUnaryOperator error) {}

  private final double horizon;
  private final boolean random;
  private final List<Cause> causes = new ArrayList<>();

  /** Runs a pilot of a few paths on the calling thread. */
  public Resolution(Simulation simulation, Dependence dependence) {
    Equation equation = simulation.equation();
    horizon = simulation.grid().horizon();
    Pilot pilot = Pilot.of(simulation);
    random = pilot.isRandom();
    boolean readsMemory =
        Stream.of(
                List.of(equation.drift(), equation.diffusion()),
                dependence.payoffs(),
                dependence.volatilities())
            .flatMap(List::stream)
            .anyMatch(pilot::dependsOnMemory);
    boolean driven =
        Stream.of(equation.drift(), equation.diffusion())
            .anyMatch(each -> each.constantValue().orElse(1) != 0);
    double rho =
        driven && equation.hasMemory() && (readsMemory || dependence.memory()) ? equation.rho() : 0;
    addRate("the memory forgets at the rate " + Words.rounded(rho, 3), rho);
    boolean withinCells =
        dependence.betweenPoints()
            || equation.diffusion().readsProcess()
            || dependence.volatilities().stream().anyMatch(StateFunction::readsProcess)
            || !simulation.scheme().rule(equation, simulation.grid()).integratesNoise();
    double decay = driven && withinCells ? decayRate(equation.kernel()) : 0;
    if (decay > 2 * rho) {
      addRate("the kernel dies out within a time of " + Words.rounded(1 / decay, 1), decay);
    }
    addSlopes(equation, pilot);
    addTimeVariation(equation, dependence, pilot);
  }

  /** Whether the paths differ from each other. */
  public boolean isRandom() {
    return random;
  }

  /** The relative error to expect, roughly, from so many steps. */
  public double error(long steps) {
    return causes.stream().mapToDouble(cause -> cause.error.applyAsDouble(horizon / steps)).sum();
  }

  /** The given steps, doubled until the error is small enough or they exceed the limit on steps. */
  public long stepsFor(double error, long from) {
    long steps = from;
    while (steps <= Limits.MOST_STEPS && error(steps) > error) {
      steps *= 2;
    }
    return steps;
  }

  /**
   * A clause such as "256 steps cannot follow the model, as the drift's slope in y reaches 600".
   */
  public String shortfall(long steps) {
    Cause largest =
        Collections.max(
            causes,
            Comparator.comparingDouble(cause -> cause.error.applyAsDouble(horizon / steps)));
    return Words.count(steps, "step") + " cannot follow the model, as " + largest.words;
  }

  /** What to do about a {@link #shortfall}, with the steps that have the given error. */
  public String advice(double error, String what) {
    long needed = stepsFor(error, 1);
    return needed > Limits.MOST_STEPS
        ? "that takes more than the limit of "
            + Limits.MOST_STEPS
            + " steps, so shorten the horizon or slow the model"
        : "use " + needed + " steps or more" + what;
  }

  private void addRate(String words, double rate) {
    causes.add(new Cause(words, step -> rate * step));
  }

  private void addSlopes(Equation equation, Pilot pilot) {
    addDrift("y", pilot.inMemory, (slope, step) -> slope * step, 1);
    if (pilot.inProcess.peak > 0) {
      // With a kernel like t^(α−1), the slope λ sets the time τ at which λ ∫K is 1. The error is
      // then h/τ, or for a very rough process the larger share of the variance that a cell moves.
      Kernel kernel = equation.kernel();
      double alpha = kernel.exponent() + 1;
      addDrift(
          "x",
          pilot.inProcess,
          (slope, step) -> Math.pow(slope * Math.abs(kernel.integral(0, step)), 1 / alpha),
          Math.min(1, alpha + 2 * equation.hurst()));
    }
    double rate = pilot.diffusionRate();
    addRate("the diffusion's slope in y is about " + Words.rounded(Math.sqrt(rate), 2), rate / 2);
  }

  /** The relative step is the step over the time in which a slope takes effect. */
  private void addDrift(
      String variable, Pilot.Slopes slopes, DoubleBinaryOperator relativeStep, double order) {
    causes.add(
        new Cause(
            "the drift's slope in " + variable + " reaches " + Words.rounded(slopes.peak, 2),
            step -> {
              double usual = Math.pow(relativeStep.applyAsDouble(slopes.mean, step), order) / 2;
              // Where the drift drives paths apart, every step's error stays.
              double gathered =
                  Math.pow(relativeStep.applyAsDouble(Math.sqrt(slopes.growth), step), 2)
                      * horizon
                      / step;
              // A short steep stretch matters only if the step is close to unstable there.
              double steepest = relativeStep.applyAsDouble(slopes.peak, step) / 2;
              return Math.max(usual + gathered, steepest > COARSE ? steepest : 0);
            }));
  }

  private void addTimeVariation(Equation equation, Dependence dependence, Pilot pilot) {
    TimeVariation noise = TimeVariation.of(equation.diffusion(), true, pilot, horizon);
    addRate("the diffusion changes quickly in time", noise.rate(0));
    // A drift that the noise drowns may change as fast as it likes.
    addRate(
        "the drift changes quickly in time",
        TimeVariation.of(equation.drift(), false, pilot, horizon).rate(Math.sqrt(noise.size())));
    boolean frozen =
        Stream.concat(
                Stream.of(equation.drift(), equation.diffusion()),
                dependence.volatilities().stream())
            .anyMatch(each -> each.readsProcess() || each.readsMemory());
    if (frozen && equation.initial().isCurve()) {
      addRate(
          "the initial curve changes quickly in time",
          TimeVariation.of(equation.initial().meanCurve(), false, pilot, horizon)
              .rate(Math.sqrt(noise.size())));
    }
    for (StateFunction volatility : dependence.volatilities()) {
      addRate(
          "the volatility changes quickly in time",
          TimeVariation.of(volatility, true, pilot, horizon).rate(0));
    }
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
}
