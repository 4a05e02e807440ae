package dev.volterra.io.internal.quotes;

import dev.volterra.io.Quotes;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.calibration.MarketQuote;
import dev.volterra.studies.Remarks;
import java.util.List;

/** The quotes of a file, with their forwards and discounts. */
public record Chain(List<MarketQuote> list, TermStructure terms, Remarks remarks)
    implements Quotes {
  @Override
  public Asset withForwards(Asset asset) {
    return terms.applyTo(asset);
  }
}
