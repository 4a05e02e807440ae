/**
 * Kernels and their co-kernels.
 *
 * <p>To use a kernel, ask a {@link dev.volterra.kernel.KernelRegistry} for it by name. To add one,
 * implement {@link dev.volterra.kernel.Kernel} and {@link dev.volterra.kernel.KernelProvider}, and
 * let a test extend {@link dev.volterra.kernel.testkit.KernelContract}.
 */
@NullMarked
package dev.volterra.kernel;

import org.jspecify.annotations.NullMarked;
