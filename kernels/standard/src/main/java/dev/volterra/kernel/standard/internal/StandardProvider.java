package dev.volterra.kernel.standard.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelArguments;
import dev.volterra.kernel.KernelParameter;
import dev.volterra.kernel.KernelProvider;
import java.util.List;
import java.util.OptionalDouble;

/** The four names under which the gamma kernel and its special cases are offered. */
public abstract class StandardProvider implements KernelProvider {
  private static final KernelParameter SCALE =
      KernelParameter.of("c", "scale").above(0).withDefault(1);
  private static final KernelParameter RHO = KernelParameter.of("rho", "decay rate").atLeast(0);
  private static final KernelParameter HURST =
      KernelParameter.of("hurst", "Hurst exponent H = alpha - 1/2")
          .above(-0.5)
          .atMost(1)
          .optional();
  private static final KernelParameter ALPHA =
      KernelParameter.of("alpha", "order, in place of hurst").above(0).atMost(2).optional();

  private final String name;
  private final String description;
  private final List<KernelParameter> parameters;

  private StandardProvider(String name, String description, KernelParameter... parameters) {
    this.name = name;
    this.description = description;
    this.parameters = List.of(parameters);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<KernelParameter> parameters() {
    return parameters;
  }

  @Override
  public Kernel create(KernelArguments arguments) {
    double alpha = parameters.contains(ALPHA) ? alpha(arguments) : 1;
    return new GammaKernel(alpha, arguments.find("rho").orElse(0), arguments.get("c"));
  }

  private static double alpha(KernelArguments arguments) {
    OptionalDouble hurst = arguments.find("hurst");
    if (hurst.isPresent() == arguments.find("alpha").isPresent()) {
      throw new InvalidInputException("give either hurst or alpha, as in hurst=0.1");
    }
    return hurst.isPresent() ? hurst.getAsDouble() + 0.5 : arguments.get("alpha");
  }

  public static final class Constant extends StandardProvider {
    public Constant() {
      super("constant", "c", SCALE);
    }
  }

  public static final class Exponential extends StandardProvider {
    public Exponential() {
      super("exponential", "c exp(-rho t)", RHO, SCALE);
    }
  }

  public static final class Fractional extends StandardProvider {
    public Fractional() {
      super("fractional", "c t^(alpha-1) / Gamma(alpha)", HURST, ALPHA, SCALE);
    }
  }

  public static final class Tempered extends StandardProvider {
    public Tempered() {
      super("gamma", "c exp(-rho t) t^(alpha-1) / Gamma(alpha)", HURST, ALPHA, RHO, SCALE);
    }
  }
}
