/**
 * The shifted, Mittag-Leffler and log-modulated kernels, and sums of exponentials. Get one from
 * {@link dev.volterra.kernel.extra.ExtraKernels}, or by name from a {@link
 * dev.volterra.kernel.KernelRegistry}, which finds them as it finds any plugin.
 */
@NullMarked
package dev.volterra.kernel.extra;

import org.jspecify.annotations.NullMarked;
