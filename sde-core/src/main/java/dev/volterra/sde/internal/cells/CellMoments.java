package dev.volterra.sde.internal.cells;

/** The mean of the kernel over each cell, and its variance about that mean. */
public final class CellMoments {
  private final double[] means;
  private final double[] variances;

  CellMoments(double[] means, double[] variances) {
    this.means = means;
    this.variances = variances;
  }

  /** Those of so many cells of no kernel. */
  public static CellMoments zeros(int cells) {
    return new CellMoments(new double[cells], new double[cells]);
  }

  /** The cell's integral, over h. */
  public double[] means() {
    return means;
  }

  /** The variance of the cell's Wiener integral given ΔW, over h. */
  public double[] variances() {
    return variances;
  }

  /** The moments of cells that are so many of these together. */
  public CellMoments coarsen(int ratio) {
    double[] coarseMeans = average(means, ratio);
    double[] coarseVariances = average(variances, ratio);
    for (int i = 0; i < means.length; i++) {
      double gap = means[i] - coarseMeans[i / ratio];
      coarseVariances[i / ratio] += gap * gap / ratio;
    }
    return new CellMoments(coarseMeans, coarseVariances);
  }

  static double[] average(double[] fine, int ratio) {
    double[] coarse = new double[fine.length / ratio];
    for (int i = 0; i < fine.length; i++) {
      coarse[i / ratio] += fine[i] / ratio;
    }
    return coarse;
  }
}
