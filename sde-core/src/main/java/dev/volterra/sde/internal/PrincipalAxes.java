package dev.volterra.sde.internal;

import java.util.Comparator;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Rotates vectors among themselves, so that the first carries as much of a size as it can. */
public final class PrincipalAxes {
  private PrincipalAxes() {}

  /**
   * The rotated vectors by falling size, or the given ones if no rotation is found.
   *
   * @param product the inner product that measures the size, of the vectors of two indices
   */
  public static double[][] of(double[][] vectors, ToDoubleBiFunction<Integer, Integer> product) {
    int rank = vectors.length;
    if (rank < 2) {
      return vectors;
    }
    DMatrixRMaj gram = new DMatrixRMaj(rank, rank);
    for (int one = 0; one < rank; one++) {
      for (int other = 0; other <= one; other++) {
        gram.set(one, other, product.applyAsDouble(one, other));
        gram.set(other, one, gram.get(one, other));
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(rank, true, true);
    if (Lanes.firstNotFinite(gram.data, rank * rank) >= 0 || !eigen.decompose(gram)) {
      return vectors;
    }
    return IntStream.range(0, rank)
        .boxed()
        .sorted(Comparator.comparingDouble(axis -> -eigen.getEigenvalue(axis).getReal()))
        .map(
            axis ->
                combined(Objects.requireNonNull(eigen.getEigenVector(axis)).data.clone(), vectors))
        .toArray(double[][]::new);
  }

  private static double[] combined(double[] weights, double[][] vectors) {
    // With a fixed sign and order, the same seed gives nearly the same path for a nearby kernel.
    Lanes.affine(weights, Math.copySign(1, weights[0]), weights, 0, weights.length);
    double[] sum = new double[vectors[0].length];
    Lanes.addCombination(sum, weights, vectors, weights.length, sum.length);
    return sum;
  }
}
