/**
 * An {@link dev.volterra.pricing.Asset} whose volatility is driven by a Volterra process. {@link
 * dev.volterra.pricing.OptionPrices} prices European options on it, and {@link
 * dev.volterra.pricing.PayoffPrices} any payoff of its path. Ask either for an accuracy, and it
 * chooses the steps and paths. {@link dev.volterra.pricing.AssetPaths} hands out the paths
 * themselves.
 */
@NullMarked
package dev.volterra.pricing;

import org.jspecify.annotations.NullMarked;
