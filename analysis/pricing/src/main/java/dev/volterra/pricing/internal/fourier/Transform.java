package dev.volterra.pricing.internal.fourier;

/** The logarithm of E (S/F)^(½ + iu) at one maturity, for the asset S and its forward F. */
interface Transform {
  /** The best values at some frequencies, and cruder ones whose distance shows their error. */
  record Values(Complexes best, Complexes crude) {}

  Values at(double[] frequencies);
}
