/** Flags and model files. Not API. */
@NullMarked
package dev.volterra.cli.internal.input;

import org.jspecify.annotations.NullMarked;
