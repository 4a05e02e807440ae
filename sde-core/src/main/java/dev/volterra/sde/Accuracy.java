package dev.volterra.sde;

/**
 * What the fast algorithms used and reached. With several grids, each figure is the largest.
 * Volterra implements this interface, and may add to it.
 */
public interface Accuracy {
  /** Returns the number of normals per step beyond the Brownian increment. */
  int noiseRank();

  /** Returns the number of exponential recursions in the filter. */
  int exponentials();

  /** Returns whether a path costs O(n). If not, no fit met the tolerance and it is convolved. */
  boolean isRecursive();

  /** Returns the variance that the noise leaves out, as a share of the newest cell's. */
  double noiseError();

  /** Returns a bound on the filter's squared error, as a share of the variance, at any time. */
  double fitError();
}
