/** Cuts runs into blocks, computes them, and merges their sums in order. Not API. */
@NullMarked
package dev.volterra.studies.internal.sampling;

import org.jspecify.annotations.NullMarked;
