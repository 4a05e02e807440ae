/**
 * Reads what the command line reads. A {@link dev.volterra.io.ModelFile} gives an equation, a
 * simulation and an asset, and a {@link dev.volterra.io.DataFile} gives a series or option quotes.
 */
@NullMarked
package dev.volterra.io;

import org.jspecify.annotations.NullMarked;
