/** The four standard kernels; see {@link dev.volterra.kernel.standard.StandardKernels}. */
@NullMarked
package dev.volterra.kernel.standard;

import org.jspecify.annotations.NullMarked;
