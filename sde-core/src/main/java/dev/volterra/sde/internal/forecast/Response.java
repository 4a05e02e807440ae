package dev.volterra.sde.internal.forecast;

import dev.volterra.sde.Equation;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.formula.Body;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * How a linear drift answers to a change of the state, over the lags after some time.
 *
 * <p>A change d of the state changes the drifts by β = slopes · (d + k ⋆ β), where k is the kernel
 * for a process, and exp(−ρt) for a memory. That is solved at the middles of cells that are short
 * near 0, with β constant on each. One thread owns it.
 */
final class Response {
  /**
   * These leave about 1e-5 of a rough kernel's answer, at rates that halve the state within the
   * lags.
   */
  private static final int CELLS = 96;

  /** Stops closer than this share of the last lag are one. */
  private static final double SAME = 1e-12;

  private final List<Equation> components;
  private final LinearDrift drift;
  private final double[] mesh;

  /** By slot, the weights of {@link #weights} at each middle. */
  private final Map<Integer, double[][]> atMiddles = new HashMap<>();

  /** The cells stop at the given lags, of which the largest is the last. */
  Response(Equation equation, LinearDrift drift, DoubleStream stops) {
    components = equation.components();
    this.drift = drift;
    double[] given = stops.toArray();
    double last = Arrays.stream(given).max().orElseThrow();
    double[] all =
        DoubleStream.concat(
                Arrays.stream(given),
                IntStream.range(0, CELLS).mapToDouble(cell -> last * cell * cell / CELLS / CELLS))
            .sorted()
            .toArray();
    mesh =
        IntStream.range(0, all.length)
            .filter(index -> index == 0 || all[index] - all[index - 1] > SAME * last)
            .mapToDouble(index -> all[index])
            .toArray();
  }

  int cells() {
    return mesh.length - 1;
  }

  double start(int cell) {
    return mesh[cell];
  }

  double middle(int cell) {
    return (mesh[cell] + mesh[cell + 1]) / 2;
  }

  /** The integral of a slot's k between two lags. */
  double mass(int slot, double from, double to) {
    Equation component = components.get(slot / 2);
    return slot % 2 == Body.PROCESS
        ? Masses.of(component.kernel(), from, to)
        : Masses.ofDecay(component.rho(), from, to);
  }

  /** By cell, what a unit of its component's drift there adds to a slot at a lag. */
  double[] weights(int slot, double lag) {
    double[] weights = new double[cells()];
    for (int cell = 0; cell < weights.length && mesh[cell] < lag; cell++) {
      weights[cell] = mass(slot, Math.max(0, lag - mesh[cell + 1]), lag - mesh[cell]);
    }
    return weights;
  }

  double[] weightsAtMiddle(int slot, int cell) {
    return atMiddles
        .computeIfAbsent(
            slot,
            key ->
                IntStream.range(0, cells())
                    .mapToObj(each -> weights(key, middle(each)))
                    .toArray(double[][]::new))[cell];
  }

  /** A number for each slot or component, and each cell. */
  @FunctionalInterface
  interface ByCell {
    double at(int index, int cell);
  }

  /**
   * The drifts, by component and cell.
   *
   * @param direct the change of each slot but for the drifts' own answer; only those that they read
   *     are asked for
   * @param level what each drift has beside its slopes
   */
  double[][] drifts(ByCell direct, ByCell level) {
    int count = components.size();
    int[] read = IntStream.range(0, 2 * count).filter(drift::reads).toArray();
    double[][] drifts = new double[count][cells()];
    for (int cell = 0; cell < cells(); cell++) {
      double[] right = new double[count];
      double[][] left = new double[count][count];
      for (int component = 0; component < count; component++) {
        right[component] = level.at(component, cell);
        left[component][component] = 1;
      }
      for (int slot : read) {
        double[] weights = weightsAtMiddle(slot, cell);
        double known = direct.at(slot, cell) + Lanes.dot(weights, drifts[slot / 2]);
        for (int component = 0; component < count; component++) {
          right[component] += drift.slope(component, slot) * known;
          left[component][slot / 2] -= drift.slope(component, slot) * weights[cell];
        }
      }
      double[] solved = count == 1 || read.length == 0 ? new double[0] : solve(left, right);
      for (int component = 0; component < count; component++) {
        drifts[component][cell] =
            solved.length > 0 ? solved[component] : right[component] / left[component][component];
      }
    }
    return drifts;
  }

  private static double[] solve(double[][] left, double[] right) {
    DMatrixRMaj solution = new DMatrixRMaj(right.length, 1);
    CommonOps_DDRM.solve(new DMatrixRMaj(left), new DMatrixRMaj(right), solution);
    return solution.getData();
  }
}
