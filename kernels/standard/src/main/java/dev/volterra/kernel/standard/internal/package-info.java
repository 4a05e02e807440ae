/** The standard kernels' implementation and providers. Not API. */
@NullMarked
package dev.volterra.kernel.standard.internal;

import org.jspecify.annotations.NullMarked;
