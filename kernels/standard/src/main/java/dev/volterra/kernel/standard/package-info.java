/**
 * The fractional, gamma, exponential and constant kernels. Get one from {@link
 * dev.volterra.kernel.standard.StandardKernels}, or by name from a {@link
 * dev.volterra.kernel.KernelRegistry}, which finds them as it finds any plugin.
 */
@NullMarked
package dev.volterra.kernel.standard;

import org.jspecify.annotations.NullMarked;
