package dev.volterra.pricing.internal.greeks;

import dev.volterra.InvalidInputException;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.internal.fitting.Attempt;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The finite difference for a Greek, as a pilot has chosen it. A wide one has less noise, but
 * misses a near barrier or a sharp bend. So the width is cut to a third until two widths agree, in
 * the first derivative and in the second, and the narrower of them is taken.
 *
 * @param biases what it is still too high by, by strike and then by derivative
 * @param felt whether the shifts changed any price
 * @param settled false if no two widths agreed
 */
record Width(Stencil stencil, double width, List<Estimate> biases, boolean felt, boolean settled) {
  private static final int RATIO = 3;

  /** The last width is about a thousandth of the first. */
  private static final int MOST_ROUNDS = 6;

  /** In standard errors, of which a smile has dozens to compare. */
  private static final double CLEAR = 3;

  /** A bias is harmless below this share of the final standard error, or of the largest value. */
  private static final double OF_NOISE = 0.25;

  private static final double OF_VALUE = 1e-4;

  /** A bend that nobody asked for counts by its effect on the first derivative over the width. */
  private static final double OF_UNASKED_BEND = 1e-3;

  private static final double ROUNDING = 1e-12;

  /** The price; each derivative at the narrower width; and by how much the wider exceeds it. */
  private static final int ROWS = 5;

  /** Estimates weighted sums of shifted prices, by strike and then by row. */
  @FunctionalInterface
  interface Pilot {
    Estimator.Result run(List<Map<Double, Double>> rows);
  }

  /**
   * Searches.
   *
   * @param gain the standard errors of the final run over the pilot's
   * @throws InvalidInputException if the model can be moved to neither side
   */
  static Width of(Shifts shifts, int strikes, double gain, Pilot pilot) {
    Optional<Width> last = Optional.empty();
    String failure = "";
    double wide = shifts.widest();
    for (int round = 0; round < MOST_ROUNDS && !last.map(Width::settled).orElse(false); round++) {
      for (Stencil stencil : shifts.stencils()) {
        List<Map<Double, Double>> rows = rows(stencil, wide);
        Attempt<Estimator.Result> attempt = Attempt.of(() -> pilot.run(rows));
        if (attempt.value().isPresent()) {
          last =
              Optional.of(
                  judged(
                      stencil,
                      wide / RATIO,
                      attempt.value().get(),
                      strikes,
                      gain,
                      shifts.keys().size()));
          break;
        }
        failure = attempt.failure();
      }
      wide /= RATIO;
    }
    if (last.isEmpty()) {
      throw new InvalidInputException(
          "there is no "
              + shifts.keys().get(0)
              + ", as the model fails on both sides of its value: "
              + failure);
    }
    return last.get();
  }

  private static List<Map<Double, Double>> rows(Stencil stencil, double wide) {
    List<Map<Double, Double>> rows = new ArrayList<>(List.of(Map.of(0.0, 1.0)));
    for (int derivative = 1; derivative <= 2; derivative++) {
      Map<Double, Double> narrow = stencil.weights(derivative, wide / RATIO);
      Map<Double, Double> excess = stencil.weights(derivative, wide);
      narrow.forEach((shift, weight) -> excess.merge(shift, -weight, Double::sum));
      rows.addAll(List.of(narrow, excess));
    }
    return rows;
  }

  private static Width judged(
      Stencil stencil, double width, Estimator.Result pilot, int strikes, double gain, int wanted) {
    double[] largest = new double[ROWS];
    for (int index = 0; index < ROWS * strikes; index++) {
      Estimate each = pilot.value(index);
      largest[index % ROWS] =
          Math.max(largest[index % ROWS], Math.abs(each.value()) + each.standardError());
    }
    double share = 1 / (Math.pow(RATIO, stencil.order()) - 1);
    List<Estimate> biases = new ArrayList<>();
    boolean settled = true;
    for (int strike = 0; strike < strikes; strike++) {
      for (int derivative = 1; derivative <= 2; derivative++) {
        int row = 2 * derivative - 1;
        Estimate excess = pilot.value(ROWS * strike + row + 1);
        double harmless =
            derivative <= wanted
                ? Math.max(
                    OF_NOISE * gain * pilot.value(ROWS * strike + row).standardError(),
                    OF_VALUE * largest[row])
                : OF_UNASKED_BEND * largest[1] / width;
        // Beyond a kink the orders mean nothing, so no more than the second is counted on.
        settled &=
            !(Math.abs(excess.value()) > CLEAR * excess.standardError())
                || Math.abs(excess.value()) / (RATIO * RATIO - 1)
                    <= harmless + ROUNDING * largest[0] / Math.pow(width, derivative);
        if (derivative <= wanted) {
          biases.add(new Estimate(share * excess.value(), share * excess.standardError()));
        }
      }
    }
    boolean felt = (largest[1] + largest[2]) * width > ROUNDING * largest[0];
    return new Width(stencil, width, biases, felt, settled);
  }
}
