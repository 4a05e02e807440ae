package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Sampling;
import java.io.Serializable;

/** Payoffs on one asset that fall due together, and are priced from the same paths. */
public interface Claims extends Serializable {
  /**
   * A batch at the maturity. Grids count from the finest, and arrays have an entry for each path.
   */
  interface Settlement {
    /** I = ∫ v dW, for the Brownian motion on which the values depend. */
    double[] integral(int grid);

    /** Q = ∫ v² dt. */
    double[] variance(int grid);

    double[] value(int claim, int grid);
  }

  int count();

  double maturity();

  /** The c for which exp(cI − c²Q/2) is the asset over its forward, or its conditional mean. */
  double loading();

  /** What the batches must show, on one grid and without antithetic pairs. */
  Sampling sampling();

  /** The steps of every grid must be a multiple of this. */
  int dates();

  /** The heap that it holds for one path on a grid of so many steps. */
  default long bytesPerPath(int steps) {
    return 0;
  }

  /** Advances a batch to the maturity. */
  Settlement settle(PathBatch batch);

  /** Whether one path is as good as many, given the sums of Q and whether X is random. */
  boolean isCertain(Covariances variance, boolean random);

  /**
   * The error in a claim's value that one unit of accuracy allows, or NaN if none can be told.
   *
   * @param deviation the standard deviation of one path's value, for the claim where it is largest
   */
  double sensitivity(int claim, double value, double deviation);
}
