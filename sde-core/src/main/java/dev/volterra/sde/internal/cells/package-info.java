/**
 * The kernel cell by cell, and the few factors that carry its noise. Not API.
 *
 * <p>A cell is scaled to [0, 1]: at lag i it is the function u ↦ K((i − 1 + u) h). Arrays over lags
 * hold lag i at index i − 1.
 */
@NullMarked
package dev.volterra.sde.internal.cells;

import org.jspecify.annotations.NullMarked;
