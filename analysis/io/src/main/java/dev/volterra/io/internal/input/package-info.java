/** Flags and model files. Not API. */
@NullMarked
package dev.volterra.io.internal.input;

import org.jspecify.annotations.NullMarked;
