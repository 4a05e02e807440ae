/**
 * Volterra equations and the interface of their schemes.
 *
 * <p>Start at {@link dev.volterra.sde.Equation}, whose coefficients are {@link
 * dev.volterra.sde.StateFunction}s. To add a scheme, implement {@link dev.volterra.sde.Scheme}.
 */
@NullMarked
package dev.volterra.sde;

import org.jspecify.annotations.NullMarked;
