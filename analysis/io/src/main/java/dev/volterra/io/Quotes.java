package dev.volterra.io;

import dev.volterra.pricing.Asset;
import dev.volterra.pricing.calibration.MarketQuote;
import dev.volterra.studies.Remarks;
import java.util.List;

/** The option quotes of a file. */
public interface Quotes {
  /** Returns those that can be fitted, as implied volatilities. There is at least one. */
  List<MarketQuote> list();

  /**
   * Returns the asset with the spot, rate and dividend yield that give the forwards and discounts
   * of these quotes.
   */
  Asset withForwards(Asset asset);

  /** Returns how the file was read, what was left out, and any reasons to doubt the quotes. */
  Remarks remarks();
}
