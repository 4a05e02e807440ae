package com.example;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelArguments;
import dev.volterra.kernel.KernelParameter;
import dev.volterra.kernel.KernelProvider;
import java.util.List;

/** The bounded kernel K(t) = 1 / (1 + speed t). */
final class HyperbolicProvider implements KernelProvider {
  @Override
  public String name() {
    return "hyperbolic";
  }

  @Override
  public List<KernelParameter> parameters() {
    return List.of(KernelParameter.of("speed", "how fast it fades").atLeast(0));
  }

  @Override
  public Kernel create(KernelArguments arguments) {
    return new Hyperbolic(arguments.get("speed"));
  }

  private record Hyperbolic(double speed) implements Kernel {
    @Override
    public double value(double time) {
      return 1 / (1 + speed * time);
    }

    @Override
    public double exponent() {
      return 0;
    }
  }
}
