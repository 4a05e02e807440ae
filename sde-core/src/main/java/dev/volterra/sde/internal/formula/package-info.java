/** Parses, differentiates and evaluates formulas, and runs Java functions over batches. Not API. */
@NullMarked
package dev.volterra.sde.internal.formula;

import org.jspecify.annotations.NullMarked;
