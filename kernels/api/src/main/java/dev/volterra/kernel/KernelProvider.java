package dev.volterra.kernel;

import dev.volterra.InvalidInputException;
import java.util.List;

/**
 * A named family of kernels: what a plugin supplies.
 *
 * <p>List the implementing class, which needs a public constructor without arguments, in the jar's
 * {@code META-INF/services/dev.volterra.kernel.KernelProvider}.
 */
public interface KernelProvider {
  /** Returns the name that users type: letters, digits, hyphens and underscores. */
  String name();

  /** Returns one line that says what the kernel is, such as its formula. */
  default String description() {
    return "";
  }

  /** Returns the parameters, whose ranges are checked before {@link #create} is called. */
  List<KernelParameter> parameters();

  /**
   * Returns the kernel with the given parameter values.
   *
   * @throws InvalidInputException if the values, each within its range, do not go together
   */
  Kernel create(KernelArguments arguments);
}
