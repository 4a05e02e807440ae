/**
 * An {@link dev.volterra.pricing.Asset} whose volatility is driven by a Volterra process. {@link
 * dev.volterra.pricing.OptionPrices} prices European options on it, and {@link
 * dev.volterra.pricing.AssetPaths} hands out its paths for other payoffs.
 */
@NullMarked
package dev.volterra.pricing;

import org.jspecify.annotations.NullMarked;
