package dev.volterra.kernel.extra.internal;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelArguments;
import dev.volterra.kernel.KernelParameter;
import dev.volterra.kernel.KernelProvider;
import java.util.List;
import org.apache.commons.numbers.gamma.Gamma;

/** The fractional kernel damped by a logarithm near zero, after Bayer, Harang and Pigato. */
public final class LogModulatedProvider implements KernelProvider {
  @Override
  public String name() {
    return "log-modulated";
  }

  @Override
  public String description() {
    return "c t^(alpha-1) max(zeta log(1/t), 1)^(-p) / Gamma(alpha)";
  }

  @Override
  public List<KernelParameter> parameters() {
    return List.of(
        Order.HURST.atLeast(0).below(0.5),
        Order.ALPHA.atLeast(0.5).below(1),
        KernelParameter.of("zeta", "the damping acts below t = exp(-1/zeta)")
            .atLeast(0.01)
            .withDefault(0.1),
        KernelParameter.of("p", "power of the logarithm").above(0).atMost(10).withDefault(2),
        Order.SCALE);
  }

  @Override
  public Kernel create(KernelArguments arguments) {
    double alpha = Order.alpha(arguments);
    double factor = arguments.get("c") / Gamma.value(alpha);
    return new Modulated(alpha - 1, arguments.get("zeta"), arguments.get("p"), factor);
  }

  private record Modulated(double exponent, double zeta, double power, double factor)
      implements Kernel {
    @Override
    public double value(double time) {
      double damping = -zeta * Math.log(time);
      return factor * Math.pow(time, exponent) * (damping > 1 ? Math.pow(damping, -power) : 1);
    }

    @Override
    public double squareIntegral(double from, double to) {
      if (from > 0 || exponent > -0.5 || power <= 0.5) {
        return Kernel.super.squareIntegral(from, to);
      }
      // At H = 0 only the logarithm makes it converge, far too slowly for quadrature.
      double end = Math.min(to, Math.exp(-1 / zeta));
      double damped = Math.pow(-zeta * Math.log(end), 1 - 2 * power) / (zeta * (2 * power - 1));
      return factor * factor * (damped + Math.log(to / end));
    }
  }
}
