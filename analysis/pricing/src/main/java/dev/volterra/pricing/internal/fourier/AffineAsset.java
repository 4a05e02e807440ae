package dev.volterra.pricing.internal.fourier;

import dev.volterra.internal.Checks;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.sde.internal.VolatilityScale;

/** An asset whose volatility is c(t) √V, for the V of Volterra Heston. */
public record AffineAsset(VolterraHeston variance, VolatilityScale scale, double correlation) {
  public AffineAsset {
    Checks.between("the correlation", correlation, -1, 1);
  }
}
