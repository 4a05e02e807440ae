/**
 * Monte Carlo prices with martingale controls. {@code Claims} says what is priced at one maturity,
 * a {@code Design} prices it on fixed grids and paths, and a {@code Search} finds the design that
 * reaches an accuracy.
 */
@NullMarked
package dev.volterra.pricing.internal.montecarlo;

import org.jspecify.annotations.NullMarked;
