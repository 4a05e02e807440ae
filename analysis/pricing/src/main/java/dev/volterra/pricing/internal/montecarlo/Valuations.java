package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.studies.Remarks;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The values of one maturity's claims.
 *
 * @param meanVariance the mean of Q = ∫ v² dt
 * @param certain whether every path gives the exact value on its grid
 * @param lostMean the share by which the discounted asset's mean misses the spot, if it clearly
 *     does
 */
public record Valuations(
    List<Estimator.Reading> readings,
    List<Support> supports,
    Design design,
    double meanVariance,
    boolean certain,
    OptionalDouble lostMean,
    Remarks remarks) {
  /** Whether too few paths carry a claim for its standard error to be trusted. */
  public boolean isThin(int claim) {
    return !certain && supports.get(claim).isThin();
  }
}
