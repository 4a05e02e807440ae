/** Quadrature and the numerical co-kernel. Not API. */
@NullMarked
package dev.volterra.kernel.internal;

import org.jspecify.annotations.NullMarked;
