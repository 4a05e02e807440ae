package dev.volterra.pricing.calibration;

import dev.volterra.studies.Estimate;

/**
 * A quote beside the fitted model.
 *
 * @param volatility the model's implied volatility. Its error covers both sampling and the step.
 */
public record FittedQuote(MarketQuote market, Estimate volatility) {}
