package dev.volterra.pricing.internal.fourier;

/** An array of complex numbers, with the two parts apart so that loops over them vectorise. */
record Complexes(double[] real, double[] imaginary) {
  Complexes(int count) {
    this(new double[count], new double[count]);
  }

  /** Richardson's extrapolation, for an error that falls by 2^order from the coarse values. */
  Complexes extrapolatedFrom(Complexes coarse, double order) {
    double share = 1 / (Math.pow(2, order) - 1);
    Complexes limit = new Complexes(real.length);
    for (int i = 0; i < real.length; i++) {
      limit.real[i] = real[i] + share * (real[i] - coarse.real[i]);
      limit.imaginary[i] = imaginary[i] + share * (imaginary[i] - coarse.imaginary[i]);
    }
    return limit;
  }
}
