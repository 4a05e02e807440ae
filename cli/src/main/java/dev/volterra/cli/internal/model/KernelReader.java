package dev.volterra.cli.internal.model;

import dev.volterra.cli.internal.input.Flag;
import dev.volterra.cli.internal.input.Settings;
import dev.volterra.internal.Checks;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelRegistry;
import jakarta.inject.Inject;

/** Turns the text of a kernel into the kernel. */
public final class KernelReader {
  private final KernelRegistry kernels;

  @Inject
  KernelReader(KernelRegistry kernels) {
    this.kernels = kernels;
  }

  /** The kernel of --kernel. */
  public Kernel kernel(Settings settings) {
    return settings.read(Flag.KERNEL, text -> kernel(text, settings));
  }

  public Kernel kernel(String text, Settings settings) {
    return kernels.parse(text, settings::toNumber);
  }

  /** The kernel's own rate, or the one that it is paired with instead. */
  public static double rho(Kernel kernel, Settings settings) {
    return settings
        .find(Flag.RHO, text -> Checks.nonNegative("rho", settings.toNumber(text)))
        .orElseGet(kernel::rho);
  }
}
