package com.example;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelArguments;
import dev.volterra.kernel.KernelParameter;
import dev.volterra.kernel.KernelProvider;
import java.util.List;

/** A kernel that is rough at short times and fades faster beyond a given range. */
public final class CutoffProvider implements KernelProvider {
  @Override
  public String name() {
    return "cutoff";
  }

  @Override
  public List<KernelParameter> parameters() {
    return List.of(
        KernelParameter.of("hurst", "Hurst exponent").above(0).atMost(0.5),
        KernelParameter.of("range", "time at which it fades").above(0).withDefault(1));
  }

  @Override
  public Kernel create(KernelArguments arguments) {
    return new Cutoff(arguments.get("hurst") - 0.5, arguments.get("range"));
  }

  private record Cutoff(double exponent, double range) implements Kernel {
    @Override
    public double value(double time) {
      return Math.pow(time, exponent) / (1 + time / range);
    }
  }
}
