/**
 * The loops over a batch that the Vector API can speed up, and the choice of who runs them. Not
 * API.
 */
@NullMarked
package dev.volterra.sde.internal.loops;

import org.jspecify.annotations.NullMarked;
