/** Writes results as tables, CSV, JSON and arrays, to files that are replaced whole. Not API. */
@NullMarked
package dev.volterra.cli.internal.output;

import org.jspecify.annotations.NullMarked;
