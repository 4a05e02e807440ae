/** Limits, batch arithmetic and the default generator. Not API. */
@NullMarked
package dev.volterra.sde.internal;

import org.jspecify.annotations.NullMarked;
