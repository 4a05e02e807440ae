package dev.volterra.studies;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.numbers.gamma.Gamma;

/**
 * The smart scheme for a pair of fractional components on two motions, written plainly: each cell
 * draws the Wiener integrals of both kernels at every lag from their dense covariance.
 */
final class DenseSystem {
  /**
   * The drift of a component, then its diffusion on each motion, from the processes and memories.
   */
  @FunctionalInterface
  interface Coefficients {
    double[] of(int component, double[] processes, double[] memories);
  }

  private static final int NODES = 20_000;

  private final double[] alphas;
  private final int steps;
  private final double step;

  /** A root of the covariance of ΔW and then of each kernel's integral by lag, on one motion. */
  private final RealMatrix root;

  DenseSystem(double[] hursts, int steps) {
    alphas = Arrays.stream(hursts).map(hurst -> hurst + 0.5).toArray();
    this.steps = steps;
    step = 1.0 / steps;
    double[][] covariance = new double[1 + 2 * steps][1 + 2 * steps];
    for (int node = 0; node < NODES; node++) {
      // The substitution s = h u^20 removes the singularities.
      double u = (node + 0.5) / NODES;
      double[] values = new double[covariance.length];
      Arrays.setAll(
          values,
          row ->
              row == 0
                  ? 1
                  : kernel((row - 1) / steps, step * ((row - 1) % steps + Math.pow(u, 20))));
      double weight = 20 * step * Math.pow(u, 19) / NODES;
      for (int row = 0; row < values.length; row++) {
        for (int column = 0; column < values.length; column++) {
          covariance[row][column] += weight * (values[row] * values[column]);
        }
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(covariance));
    root =
        eigen
            .getV()
            .multiply(
                MatrixUtils.createRealDiagonalMatrix(
                    Arrays.stream(eigen.getRealEigenvalues())
                        .map(value -> Math.sqrt(Math.max(value, 0)))
                        .toArray()));
  }

  /** Both processes at time 1, from 0. */
  double[] endpoints(Coefficients coefficients, double correlation, Random random) {
    double[][] processes = new double[steps + 1][2];
    double[] memories = new double[2];
    for (int cell = 0; cell < steps; cell++) {
      double[] first = draw(random);
      double[] second = draw(random);
      Arrays.setAll(
          second,
          row -> correlation * first[row] + Math.sqrt(1 - correlation * correlation) * second[row]);
      double[] before = memories.clone();
      for (int component = 0; component < 2; component++) {
        double[] c = coefficients.of(component, processes[cell], before);
        memories[component] += c[0] * step + c[1] * first[0] + c[2] * second[0];
        double alpha = alphas[component];
        for (int lag = 0; cell + lag < steps; lag++) {
          double mass =
              (Math.pow(lag + 1, alpha) - Math.pow(lag, alpha))
                  * Math.pow(step, alpha)
                  / Gamma.value(alpha + 1);
          int row = 1 + component * steps + lag;
          processes[cell + lag + 1][component] +=
              c[0] * mass + c[1] * first[row] + c[2] * second[row];
        }
      }
    }
    return processes[steps];
  }

  private double[] draw(Random random) {
    return root.operate(
        DoubleStream.generate(random::nextGaussian).limit(1 + 2L * steps).toArray());
  }

  private double kernel(int component, double time) {
    return Math.pow(time, alphas[component] - 1) / Gamma.value(alphas[component]);
  }
}
