package dev.volterra.kernel.extra.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.kernel.KernelArguments;
import dev.volterra.kernel.KernelParameter;
import java.util.OptionalDouble;

/**
 * The parameters that the power-law kernels share: their order, as alpha or as hurst, and scale.
 */
final class Order {
  static final KernelParameter HURST =
      KernelParameter.of("hurst", "Hurst exponent H = alpha - 1/2")
          .above(-0.5)
          .atMost(0.5)
          .optional();
  static final KernelParameter ALPHA =
      KernelParameter.of("alpha", "order, in place of hurst").above(0).atMost(1).optional();
  static final KernelParameter SCALE = KernelParameter.of("c", "scale").above(0).withDefault(1);

  private Order() {}

  static double alpha(KernelArguments arguments) {
    OptionalDouble alpha = arguments.find("alpha");
    if (alpha.isPresent() == arguments.find("hurst").isPresent()) {
      throw new InvalidInputException("give either hurst or alpha, as in hurst=0.1");
    }
    return alpha.orElseGet(() -> arguments.get("hurst") + 0.5);
  }
}
