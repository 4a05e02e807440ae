/**
 * Volterra equations and the interface of their schemes.
 *
 * <ul>
 *   <li>To describe a model, start at {@link dev.volterra.sde.Equation}. Its coefficients are
 *       {@link dev.volterra.sde.StateFunction}s, which may call a {@link dev.volterra.sde.Curve},
 *       and it starts from an {@link dev.volterra.sde.Initial} value or curve. {@link
 *       dev.volterra.sde.Equation#system} couples several, and {@link
 *       dev.volterra.sde.VolterraHeston} is the one model with methods of its own.
 *   <li>To add a scheme, implement {@link dev.volterra.sde.Scheme}. Its {@link
 *       dev.volterra.sde.StepRule} weighs the kernel, and may bring a {@link dev.volterra.sde.Step}
 *       or a {@link dev.volterra.sde.Correction}, which work on a {@link dev.volterra.sde.Cell}.
 *   <li>To look at paths as they are made, a statistic reads a {@link dev.volterra.sde.PathBatch}.
 *   <li>To change the randomness, give a {@link dev.volterra.sde.NormalGenerator}.
 * </ul>
 */
@NullMarked
package dev.volterra.sde;

import org.jspecify.annotations.NullMarked;
