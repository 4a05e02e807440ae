package dev.volterra.io.internal.model;

import dev.volterra.InvalidInputException;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Grids;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.SchemeRegistry;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.studies.Simulation;
import jakarta.inject.Inject;
import java.io.InputStream;
import java.util.List;
import java.util.function.Supplier;

/** Builds what the settings describe: the equation, with its scheme, grid and paths. */
public final class ModelReader {
  private final EquationReader equations;
  private final SchemeRegistry schemes;

  @Inject
  ModelReader(EquationReader equations, SchemeRegistry schemes) {
    this.equations = equations;
    this.schemes = schemes;
  }

  /** A reader for a program that has no injector. */
  static ModelReader of(KernelRegistry kernels, SchemeRegistry schemes) {
    return new ModelReader(
        new EquationReader(
            new KernelReader(kernels), new HistoryReader(InputStream.nullInputStream())),
        schemes);
  }

  public Model model(Settings settings) {
    return new Model(this, settings);
  }

  Equation equation(Settings settings) {
    return equations.equation(settings);
  }

  /** For one scheme and one grid. */
  Simulation simulation(Settings settings, Supplier<Equation> equation) {
    Simulation simulation = withPaths(settings, unsized(settings, equation));
    int steps = settings.read(Flag.STEPS, text -> steps(text, settings));
    return settings.isGiven(Flag.STEPS) ? simulation.withSteps(steps) : simulation;
  }

  /** For a command that compares schemes on grids of its own. */
  public List<Simulation> simulations(Settings settings) {
    return settings
        .read(
            Flag.SCHEME,
            text -> Settings.toList(text).stream().distinct().map(schemes::get).toList())
        .stream()
        .map(scheme -> withPaths(settings, unsized(settings, scheme, equation(settings))))
        .toList();
  }

  public Scheme scheme(String text) {
    if (text.contains(",")) {
      throw new InvalidInputException(
          "this command takes one scheme; converge and holder take several");
    }
    return schemes.get(text.strip());
  }

  /** A simulation whose steps and paths are still the defaults. */
  Simulation unsized(Settings settings, Supplier<Equation> equation) {
    return unsized(settings, settings.read(Flag.SCHEME, this::scheme), equation.get());
  }

  /** The scheme is the library's to choose, unless the user named it. */
  private Simulation unsized(Settings settings, Scheme scheme, Equation equation) {
    Simulation simulation =
        settings.isGiven(Flag.SCHEME)
            ? Simulation.of(equation, scheme)
            : Simulation.of(equation, schemes);
    simulation = settings.apply(Flag.HORIZON, simulation, Simulation::withHorizon);
    simulation =
        settings.apply(
            Flag.TOLERANCE,
            simulation,
            settings.isGiven(Flag.TOLERANCE)
                ? Simulation::withTolerance
                : Simulation::withDefaultTolerance);
    // A scheme that does not apply says so before another has been run.
    for (int component = 0; component < simulation.equation().components().size(); component++) {
      SystemRules.rule(simulation.scheme(), simulation.equation(), component, simulation.grid());
    }
    return simulation.withSeed(settings.read(Flag.SEED, settings::toLong));
  }

  private static Simulation withPaths(Settings settings, Simulation simulation) {
    return settings.read(
        Flag.PATHS,
        text ->
            settings.isGiven(Flag.PATHS)
                ? simulation.withPaths(settings.toLong(text))
                : simulation.withMostPaths(settings.toLong(text)));
  }

  private static int steps(String text, Settings settings) {
    int[] grids = Grids.parse(text, settings);
    if (grids.length > 1) {
      throw new InvalidInputException(
          "this command takes one number of steps; converge and holder take several");
    }
    return grids[0];
  }
}
