/**
 * Prices on an {@link dev.volterra.pricing.Asset} whose volatility is driven by a Volterra process.
 *
 * <p>{@link dev.volterra.pricing.OptionPrices} prices European options on the asset or on its VIX,
 * and {@link dev.volterra.pricing.PayoffPrices} any payoff of its path. Ask either for an accuracy,
 * and it chooses the steps and paths; both also give each {@link dev.volterra.pricing.Greek}.
 * {@link dev.volterra.pricing.AssetPaths} hands out the paths themselves.
 *
 * <p>A {@link dev.volterra.pricing.Quote} is an option's {@link dev.volterra.pricing.Price} in the
 * model. What a market quotes is a {@link dev.volterra.pricing.calibration.MarketQuote}.
 */
@NullMarked
package dev.volterra.pricing;

import org.jspecify.annotations.NullMarked;
