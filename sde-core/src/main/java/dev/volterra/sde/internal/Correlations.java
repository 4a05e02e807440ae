package dev.volterra.sde.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The correlations of named Brownian motions, as they are given one by one. */
public final class Correlations {
  /** Above rounding, and far below what a mistyped digit gives. */
  private static final double SLACK = 1e-10;

  private final Map<List<String>, Double> entries = new LinkedHashMap<>();

  public void set(String one, String other, double value) {
    String name = "the correlation of " + Words.quote(one) + " and " + Words.quote(other);
    Checks.between(name, value, -1, 1);
    Checks.require(!one.equals(other) || value == 1, name, "1", value);
    Double earlier = entries.putIfAbsent(Stream.of(one, other).sorted().toList(), value);
    if (earlier != null && earlier != value) {
      throw new InvalidInputException(
          name + " is given twice, as " + Words.number(earlier) + " and as " + Words.number(value));
    }
  }

  /** The matrix for these motions, if it is one of correlations. */
  public double[][] matrix(List<String> motions) {
    double[][] matrix = new double[motions.size()][motions.size()];
    for (int motion = 0; motion < matrix.length; motion++) {
      matrix[motion][motion] = 1;
    }
    entries.forEach(
        (pair, value) -> {
          int one = indexOf(pair.get(0), motions);
          int other = indexOf(pair.get(1), motions);
          matrix[one][other] = value;
          matrix[other][one] = value;
        });
    requireSemidefinite(matrix, motions);
    return matrix;
  }

  public static int indexOf(String motion, List<String> motions) {
    if (!motions.contains(motion)) {
      throw new InvalidInputException(Words.unknown("motion", motion, motions));
    }
    return motions.indexOf(motion);
  }

  /**
   * The message names a set of motions that contradict each other, of which none can be left out.
   */
  public static void requireSemidefinite(double[][] matrix, List<String> motions) {
    List<Integer> culprits = new ArrayList<>(IntStream.range(0, matrix.length).boxed().toList());
    if (leastEigenvalue(matrix, culprits) >= -SLACK) {
      return;
    }
    for (Integer motion : List.copyOf(culprits)) {
      List<Integer> rest = culprits.stream().filter(each -> !each.equals(motion)).toList();
      if (leastEigenvalue(matrix, rest) < -SLACK) {
        culprits.remove(motion);
      }
    }
    throw new InvalidInputException(
        "the correlations among "
            + culprits.stream()
                .map(each -> Words.quote(motions.get(each)))
                .collect(Collectors.joining(", "))
            + " contradict each other: their matrix is not positive semi-definite, but has the"
            + " eigenvalue "
            + Words.rounded(leastEigenvalue(matrix, culprits), 2)
            + ". A pair that is not given has the correlation 0");
  }

  private static double leastEigenvalue(double[][] matrix, List<Integer> among) {
    int size = among.size();
    DMatrixRMaj part = new DMatrixRMaj(size, size);
    for (int index = 0; index < size * size; index++) {
      part.set(index, matrix[among.get(index / size)][among.get(index % size)]);
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false, true);
    if (!eigen.decompose(part)) {
      throw new IllegalStateException("the eigenvalues of the correlations did not converge");
    }
    return IntStream.range(0, size)
        .mapToDouble(index -> eigen.getEigenvalue(index).getReal())
        .min()
        .orElseThrow();
  }
}
