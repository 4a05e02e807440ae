package dev.volterra.io.internal.model;

import dev.volterra.InvalidInputException;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.sde.internal.KernelShape;
import jakarta.inject.Inject;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Builds the equation that the settings describe. */
public final class EquationReader {
  private static final Pattern LAW =
      Pattern.compile("(?s)\\s*(normal|lognormal|uniform)\\s*\\((.*)\\)\\s*");

  private final KernelReader kernels;
  private final HistoryReader histories;

  @Inject
  EquationReader(KernelReader kernels, HistoryReader histories) {
    this.kernels = kernels;
    this.histories = histories;
  }

  public Equation equation(Settings settings) {
    return histories.continued(stated(settings), settings);
  }

  private Equation stated(Settings settings) {
    if (!settings.system().isEmpty()) {
      return new SystemReader(kernels).system(settings);
    }
    Equation equation =
        settings
            .read(Flag.KERNEL, text -> start(kernels.kernel(text, settings)))
            .withDrift(settings.read(Flag.DRIFT, settings::toFormula))
            .withDiffusion(settings.read(Flag.DIFFUSION, settings::toFormula))
            .withInitial(
                settings
                    .find(Flag.INITIAL, text -> initial(text, settings))
                    .orElse(Initial.fixed(0)));
    return settings.apply(
        Flag.CENTRE,
        equation.withRho(KernelReader.rho(equation.kernel(), settings)),
        Equation::withCentre);
  }

  /** With H ≤ 0 the equation starts as Volterra Heston, and refuses to become another model. */
  private static Equation start(Kernel kernel) {
    Kernel usable = KernelChecks.requireIntegrable(kernel);
    return KernelChecks.isSquareIntegrable(usable) || !KernelShape.preservesPositivity(usable)
        ? Equation.of(kernel)
        : VolterraHeston.of(kernel, Initial.fixed(0), 0, 0, 0).equation();
  }

  static Initial initial(String text, Settings settings) {
    Matcher law = LAW.matcher(text);
    if (!law.matches()) {
      try {
        return Initial.curve(settings.toFormula(text));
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
