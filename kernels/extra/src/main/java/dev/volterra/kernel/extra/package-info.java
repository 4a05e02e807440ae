/** Further kernels; see {@link dev.volterra.kernel.extra.ExtraKernels}. */
@NullMarked
package dev.volterra.kernel.extra;

import org.jspecify.annotations.NullMarked;
