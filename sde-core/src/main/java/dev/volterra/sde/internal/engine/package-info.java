/**
 * Runs schemes: a {@link dev.volterra.sde.internal.engine.Plan} is built once, and a {@link
 * dev.volterra.sde.internal.engine.Batch} advances paths through it side by side. Not API.
 */
@NullMarked
package dev.volterra.sde.internal.engine;

import org.jspecify.annotations.NullMarked;
