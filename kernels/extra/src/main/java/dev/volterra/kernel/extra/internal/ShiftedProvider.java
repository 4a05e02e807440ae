package dev.volterra.kernel.extra.internal;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelArguments;
import dev.volterra.kernel.KernelParameter;
import dev.volterra.kernel.KernelProvider;
import java.util.List;
import org.apache.commons.numbers.gamma.Gamma;

/** The fractional kernel moved away from its singularity. */
public final class ShiftedProvider implements KernelProvider {
  @Override
  public String name() {
    return "shifted";
  }

  @Override
  public String description() {
    return "c (t + epsilon)^(alpha-1) / Gamma(alpha)";
  }

  @Override
  public List<KernelParameter> parameters() {
    KernelParameter shift = KernelParameter.of("epsilon", "shift in time").atLeast(1e-12);
    return List.of(Order.HURST, Order.ALPHA, shift, Order.SCALE);
  }

  @Override
  public Kernel create(KernelArguments arguments) {
    double alpha = Order.alpha(arguments);
    return new Shifted(alpha, arguments.get("epsilon"), arguments.get("c") / Gamma.value(alpha));
  }

  private record Shifted(double alpha, double epsilon, double factor) implements Kernel {
    @Override
    public double value(double time) {
      return factor * Math.pow(time + epsilon, alpha - 1);
    }

    @Override
    public double exponent() {
      return 0;
    }

    @Override
    public double integral(double from, double to) {
      double start = from + epsilon;
      double growth = Math.expm1(alpha * Math.log1p((to - from) / start));
      return factor * Math.pow(start, alpha) * growth / alpha;
    }
  }
}
