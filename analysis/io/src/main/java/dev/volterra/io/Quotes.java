package dev.volterra.io;

import dev.volterra.pricing.calibration.MarketQuote;
import dev.volterra.studies.Remarks;
import java.util.List;

/** The option quotes of a file. */
public interface Quotes {
  /** Returns those that can be fitted, as implied volatilities. There is at least one. */
  List<MarketQuote> list();

  /** Returns how the file was read, what was left out, and any reasons to doubt the quotes. */
  Remarks remarks();
}
