package dev.volterra.cli.internal.command;

import dev.volterra.InvalidInputException;
import dev.volterra.cli.internal.data.DataFile;
import dev.volterra.cli.internal.data.Request;
import dev.volterra.cli.internal.data.Series;
import dev.volterra.cli.internal.input.Flag;
import dev.volterra.cli.internal.input.Settings;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.cli.internal.output.Terminal;
import dev.volterra.internal.Checks;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.SchemeRegistry;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parts that commands get from the injector, and how settings become a simulation. */
public final class Toolkit {
  private static final Pattern LAW =
      Pattern.compile("(?s)\\s*(normal|lognormal|uniform)\\s*\\((.*)\\)\\s*");

  final KernelRegistry kernels;
  final SchemeRegistry schemes;
  final MonteCarlo monteCarlo;
  private final Terminal terminal;

  @Inject
  Toolkit(
      KernelRegistry kernels, SchemeRegistry schemes, MonteCarlo monteCarlo, Terminal terminal) {
    this.kernels = kernels;
    this.schemes = schemes;
    this.monteCarlo = monteCarlo;
    this.terminal = terminal;
  }

  Kernel kernel(String specification, Settings settings) {
    return kernels.parse(specification, settings::toNumber);
  }

  /** The kernel's own rate, or the one that it is paired with instead. */
  static double rho(Kernel kernel, Settings settings) {
    return settings
        .find(Flag.RHO, text -> Checks.nonNegative("rho", settings.toNumber(text)))
        .orElseGet(kernel::rho);
  }

  /** For a command with one scheme and one grid. */
  Simulation simulation(Settings settings) {
    Simulation simulation =
        withPaths(settings, unsized(settings, settings.read(Flag.SCHEME, this::scheme)));
    int steps = settings.read(Flag.STEPS, text -> steps(text, settings));
    return settings.isGiven(Flag.STEPS) ? simulation.withSteps(steps) : simulation;
  }

  /** For a command that compares schemes on grids of its own. */
  List<Simulation> simulations(Settings settings) {
    return settings
        .read(
            Flag.SCHEME,
            text -> Settings.toList(text).stream().distinct().map(schemes::get).toList())
        .stream()
        .map(scheme -> withPaths(settings, unsized(settings, scheme)))
        .toList();
  }

  Scheme scheme(String text) {
    if (text.contains(",")) {
      throw new InvalidInputException(
          "this command takes one scheme; converge and holder take several");
    }
    return schemes.get(text.strip());
  }

  /** A simulation whose steps and paths are still the defaults. */
  Simulation unsized(Settings settings, Scheme scheme) {
    Equation equation =
        settings
            .read(Flag.KERNEL, text -> Equation.of(kernel(text, settings)))
            .withDrift(settings.read(Flag.DRIFT, settings::toFormula))
            .withDiffusion(settings.read(Flag.DIFFUSION, settings::toFormula))
            .withInitial(settings.read(Flag.INITIAL, text -> initial(text, settings)));
    Simulation simulation =
        Simulation.of(equation.withRho(rho(equation.kernel(), settings)), scheme);
    simulation = settings.apply(Flag.HORIZON, simulation, Simulation::withHorizon);
    simulation = settings.apply(Flag.TOLERANCE, simulation, Simulation::withTolerance);
    // A scheme that does not apply says so before another has been run.
    scheme.rule(simulation.equation(), simulation.grid());
    return simulation.withSeed(settings.read(Flag.SEED, settings::toLong));
  }

  /** Passes on a study's remarks. If it chose its own sizes, a rerun must be free to choose too. */
  static void pass(Results results, Settings settings, Simulation simulation, Remarks remarks) {
    results.remarks(simulation, remarks);
    if (remarks.substeps() > 1) {
      Stream.of(Flag.STEPS, Flag.PATHS)
          .filter(size -> !settings.isGiven(size))
          .forEach(size -> settings.chose(size, Settings.AUTOMATIC));
    }
  }

  /** As {@link #pass}, for a study with standard errors. */
  static void remark(Results results, Settings settings, Simulation simulation, Remarks remarks) {
    pass(results, settings, simulation, remarks);
    if (simulation.paths() == 1) {
      results.note("one path has no variance and no standard error, so they are left empty");
    }
  }

  Function<Results, Series> series(
      Settings settings, Optional<String> usualColumn, boolean evenTimes, double bytesPerRow) {
    Request request =
        new Request(
            settings.find(Flag.COLUMN, name -> name),
            usualColumn,
            settings.find(Flag.TIME, name -> name),
            settings.find(
                Flag.DECIMAL,
                text ->
                    Settings.toChoice(text, List.of("point", "comma")).equals("comma") ? ',' : '.'),
            settings.isOn(Flag.LOG),
            evenTimes,
            bytesPerRow);
    return results ->
        new DataFile(settings.operand().orElseThrow(), request, results::note)
            .read(terminal.input());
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
    int[] grids = settings.toGrids(text);
    if (grids.length > 1) {
      throw new InvalidInputException(
          "this command takes one number of steps; converge and holder take several");
    }
    return grids[0];
  }

  private static Initial initial(String text, Settings settings) {
    Matcher law = LAW.matcher(text);
    if (!law.matches()) {
      try {
        return Initial.fixed(settings.toNumber(text));
      } catch (InvalidInputException e) {
        throw text.contains("(")
            ? new InvalidInputException(
                e.getMessage() + ". The laws are normal(m,s), lognormal(m,s) and uniform(a,b)", e)
            : e;
      }
    }
    double[] values = settings.toNumbers(law.group(2));
    if (values.length != 2) {
      throw new InvalidInputException(
          law.group(1) + " takes two numbers, as in " + law.group(1) + "(0,1)");
    }
    return switch (law.group(1)) {
      case "normal" -> Initial.normal(values[0], values[1]);
      case "lognormal" -> Initial.lognormal(values[0], values[1]);
      default -> Initial.uniform(values[0], values[1]);
    };
  }
}
