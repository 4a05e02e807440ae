package dev.volterra.pricing.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.pricing.Asset;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Correlations;
import dev.volterra.studies.Sampling;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The asset's noise, split as B = c W + √(1 − c²) W⊥. W is the one Brownian motion that holds all
 * that the equation's motions tell of B, so W⊥ is independent of the equation.
 *
 * @param correlation c
 * @param weights W as a sum of the equation's motions; none stands for the first
 */
public record Driver(StateFunction volatility, double correlation, Map<String, Double> weights)
    implements Serializable {
  /**
   * Splits the asset's noise.
   *
   * @throws InvalidInputException if its correlations do not fit the equation's motions
   */
  public static Driver of(Asset asset, Equation equation) {
    List<String> motions = equation.motions();
    if (asset.correlation() != 0 && motions.size() > 1) {
      throw new InvalidInputException(
          "the asset's correlation could be with any of the motions "
              + String.join(", ", motions)
              + "; name the motion, as in [correlations] asset = { "
              + motions.get(0)
              + " = "
              + Words.number(asset.correlation())
              + " }");
    }
    double[] wanted = new double[motions.size()];
    asset
        .correlations()
        .forEach((motion, value) -> wanted[Correlations.indexOf(motion, motions)] = value);
    if (motions.size() == 1 || Arrays.stream(wanted).allMatch(value -> value == 0)) {
      return new Driver(
          asset.volatility(),
          asset.correlations().isEmpty() ? asset.correlation() : wanted[0],
          Map.of());
    }
    int count = motions.size();
    RealMatrix among = withAsset(equation, wanted).getSubMatrix(0, count - 1, 0, count - 1);
    // The regression of B on the motions, whose matrix may be singular.
    RealVector slopes =
        new SingularValueDecomposition(among)
            .getSolver()
            .solve(MatrixUtils.createRealVector(wanted));
    double explained = Math.sqrt(slopes.dotProduct(among.operate(slopes)));
    Map<String, Double> weights = new TreeMap<>();
    IntStream.range(0, count)
        .filter(motion -> slopes.getEntry(motion) != 0)
        .forEach(motion -> weights.put(motions.get(motion), slopes.getEntry(motion) / explained));
    return new Driver(asset.volatility(), Math.min(1, explained), weights);
  }

  /** Whole paths, with ∫ v dW and ∫ v² dt as their first integrals. */
  public Sampling sampling() {
    return addedTo(Sampling.ofPaths());
  }

  /** The sampling with those integrals after its own. */
  public Sampling addedTo(Sampling sampling) {
    return sampling.withAddedVolatility(volatility, weights);
  }

  /** The correlations of the motions and then the asset, if they agree with each other. */
  private static RealMatrix withAsset(Equation equation, double[] ofAsset) {
    List<String> motions = equation.motions();
    int last = motions.size();
    double[][] matrix = new double[last + 1][last + 1];
    for (int one = 0; one < last; one++) {
      for (int other = 0; other < last; other++) {
        matrix[one][other] = equation.correlation(motions.get(one), motions.get(other));
      }
      matrix[one][last] = ofAsset[one];
      matrix[last][one] = ofAsset[one];
    }
    matrix[last][last] = 1;
    Correlations.requireSemidefinite(
        matrix, Stream.concat(motions.stream(), Stream.of("asset")).toList());
    return MatrixUtils.createRealMatrix(matrix);
  }
}
