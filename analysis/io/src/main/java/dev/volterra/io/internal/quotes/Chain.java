package dev.volterra.io.internal.quotes;

import dev.volterra.internal.Words;
import dev.volterra.io.Quotes;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.calibration.MarketQuote;
import dev.volterra.studies.Remarks;
import java.util.List;
import java.util.Map;

/** The quotes of a file, with their forwards and discounts. */
public record Chain(
    List<MarketQuote> list, TermStructure terms, Map<Double, String> dates, Remarks remarks)
    implements Quotes {
  /** An expiry's date, or else its maturity. */
  public String name(double maturity) {
    return dates.getOrDefault(maturity, "T = " + Words.rounded(maturity, 4));
  }

  @Override
  public Asset withForwards(Asset asset) {
    return terms.applyTo(asset);
  }
}
