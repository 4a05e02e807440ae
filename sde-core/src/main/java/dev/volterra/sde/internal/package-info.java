/** Limits, batch arithmetic and the diagnosis of kernels. Not API. */
@NullMarked
package dev.volterra.sde.internal;

import org.jspecify.annotations.NullMarked;
