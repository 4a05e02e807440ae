package dev.volterra.kernel.extra.internal;

import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelArguments;
import dev.volterra.kernel.KernelParameter;
import dev.volterra.kernel.KernelProvider;
import dev.volterra.kernel.LaplaceTransform;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.gamma.Gamma;

/** The resolvent of the fractional kernel: rough at short times, mean-reverting at long ones. */
public final class MittagLefflerProvider implements KernelProvider {
  @Override
  public String name() {
    return "mittag-leffler";
  }

  @Override
  public String description() {
    return "c t^(alpha-1) E(alpha, alpha; -lambda t^alpha)";
  }

  @Override
  public List<KernelParameter> parameters() {
    KernelParameter lambda = KernelParameter.of("lambda", "speed of mean reversion").atLeast(0);
    return List.of(Order.HURST, Order.ALPHA, lambda, Order.SCALE);
  }

  @Override
  public Kernel create(KernelArguments arguments) {
    double alpha = Order.alpha(arguments);
    return new Resolvent(
        alpha, arguments.get("lambda"), arguments.get("c"), new MittagLeffler(alpha, alpha));
  }

  private record Resolvent(double alpha, double lambda, double scale, MittagLeffler function)
      implements Kernel {
    @Override
    public double value(double time) {
      double power = Math.pow(time, alpha);
      return scale * (power / time) * function.atMinus(lambda * power);
    }

    @Override
    public double exponent() {
      return alpha - 1;
    }

    @Override
    public Optional<LaplaceTransform> laplaceTransform() {
      return Optional.of(zeta -> zeta.pow(alpha).plus(lambda).reciprocal().times(scale));
    }

    @Override
    public Optional<CoKernel> closedFormCoKernel() {
      return Optional.of(
          new Inverse(1 - alpha, 1 / Gamma.value(2 - alpha) / scale, lambda / scale));
    }
  }

  /** The fractional co-kernel plus a constant density. */
  private record Inverse(double power, double factor, double slope) implements CoKernel {
    @Override
    public double mass(double time) {
      return factor * Math.pow(time, power) + slope * time;
    }

    @Override
    public double density(double time) {
      return factor * power * Math.pow(time, power - 1) + slope;
    }
  }
}
