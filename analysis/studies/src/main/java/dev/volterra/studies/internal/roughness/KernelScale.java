package dev.volterra.studies.internal.roughness;

import dev.volterra.internal.Checks;
import dev.volterra.studies.Estimate;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.gamma.Digamma;

/**
 * The factor c of the fractional kernel c t^(H − ½) / Γ(H + ½) whose process, long after its start,
 * has increments of deviation σ over a step h: c = σ √(Γ(2H + 1) sin πH) / h^H.
 *
 * @param covariances of log σ and H, in that order; of several, the one that gives the largest
 *     error counts
 */
record KernelScale(double hurst, double logDeviation, List<double[][]> covariances) {
  Optional<Estimate> at(double step) {
    Checks.positive("the step", step);
    if (!(hurst > 0 && hurst < 1)) {
      return Optional.empty();
    }
    double scale =
        Math.exp(logDeviation - hurst * Math.log(step))
            * Math.sqrt(FractionalSpectrum.kernelFactor(hurst));
    double slope =
        Digamma.value(2 * hurst + 1) + Math.PI / 2 / Math.tan(Math.PI * hurst) - Math.log(step);
    double variance =
        covariances.stream()
            .mapToDouble(of -> of[0][0] + 2 * slope * of[0][1] + slope * slope * of[1][1])
            .reduce(0, Math::max);
    return Optional.of(new Estimate(scale, scale * Math.sqrt(variance)));
  }
}
