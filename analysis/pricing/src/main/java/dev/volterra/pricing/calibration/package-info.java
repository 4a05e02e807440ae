/**
 * Fits a model to the implied volatilities of quoted options. Start at {@link
 * dev.volterra.pricing.calibration.Calibration}: it takes a list of {@link
 * dev.volterra.pricing.calibration.MarketQuote}, and a function from parameters to an {@link
 * dev.volterra.pricing.calibration.AssetModel}.
 */
@NullMarked
package dev.volterra.pricing.calibration;

import org.jspecify.annotations.NullMarked;
