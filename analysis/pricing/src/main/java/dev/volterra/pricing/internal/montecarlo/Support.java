package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.studies.Covariances;
import java.util.Optional;

/** The paths that carry one claim's value, which is a variable of these sums. */
public record Support(Covariances sums, int variable, long paths) {
  public double effectivePaths() {
    return sums.effectivePaths(variable);
  }

  /** Whether they are too few for the standard error to be trusted. */
  public boolean isThin() {
    return sums.warning(variable, "", sums.count()).isPresent();
  }

  public Optional<String> warning(String estimate) {
    return sums.warning(variable, estimate, paths);
  }

  double deviation() {
    return Math.sqrt(sums.covariance(variable, variable));
  }
}
