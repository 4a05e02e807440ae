package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.internal.Words;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.Remark;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells whether the asset's simulated mean, which is the first control, has missed its forward. */
public final class LostMean {
  private LostMean() {}

  /** The warning for the last maturity at which it has, if there is one. */
  public static Optional<Remark> of(Claims claims, Estimator.Result result) {
    return IntStream.range(0, claims.count())
        .filter(index -> claims.hasAssetControl() && result.missOfControl(index).isPresent())
        .boxed()
        .reduce((earlier, later) -> later)
        .map(
            index -> {
              double share =
                  result.missOfControl(index).orElseThrow() / claims.controlsOf(index).assetScale();
              return Remark.of(
                      Remark.Kind.LOST_MEAN,
                      "the discounted asset's mean misses the spot by "
                          + Words.rounded(100 * share, 2)
                          + "% at maturity "
                          + Words.rounded(claims.maturity(index), 6)
                          + ": it may not be a martingale, or its tail needs more paths. Calls are"
                          + " the most affected; price puts, keep the correlation negative, or"
                          + " bound the volatility")
                  .with("share", share);
            });
  }
}
