/** Payoffs that read the asset's path: formulas, and Java functions. Not API. */
@NullMarked
package dev.volterra.pricing.internal.payoff;

import org.jspecify.annotations.NullMarked;
