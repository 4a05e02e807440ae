package dev.volterra.studies.internal.series;

import com.google.common.base.Suppliers;
import dev.volterra.InvalidInputException;
import dev.volterra.internal.Cancellation;
import dev.volterra.internal.Words;
import dev.volterra.kernel.Kernel;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.Whitening;
import dev.volterra.sde.transform.MemoryTransform;
import dev.volterra.studies.SeriesFit;
import dev.volterra.studies.internal.fitting.Innovations;
import dev.volterra.studies.internal.fitting.Unknown;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The innovations of series on one grid, under the equations of a family. The transform of a series
 * serves only as the coefficients' argument: its increments are not the memory's, however fine the
 * grid.
 */
final class Likelihood {
  /** So many rows of a formula's scratch space stay in the cache. */
  private static final int BATCH = 512;

  private final SeriesFit.Family family;
  private final List<Unknown> unknowns;
  private final TimeGrid grid;

  /** The last points, which are a base and its neighbours. Most differ in no part of the kernel. */
  private final Map<List<Double>, Prepared> recent = new LinkedHashMap<>();

  private record Prepared(Equation equation, double[] fingerprint, Filters filters) {}

  /** A kernel's filters, and what they made of the last series. */
  private static final class Filters {
    final Whitening whitening;
    final Supplier<MemoryTransform> transform;
    final Supplier<double[]> mass;
    double[] series = {};
    double[] innovations = {};
    Supplier<double[]> memory = () -> series;

    Filters(Equation equation, TimeGrid grid) {
      whitening = new Whitening(equation.kernel(), grid);
      transform =
          Suppliers.memoize(() -> MemoryTransform.of(equation.kernel(), equation.rho(), grid));
      mass =
          Suppliers.memoize(
              () ->
                  transform
                      .get()
                      .toMemory(DoubleStream.generate(() -> 1).limit(grid.steps() + 1L).toArray()));
    }

    void follow(double[] values) {
      if (!Arrays.equals(values, series)) {
        series = values;
        innovations = whitening.innovations(values);
        memory = Suppliers.memoize(() -> transform.get().toMemory(values));
      }
    }
  }

  Likelihood(SeriesFit.Family family, List<Unknown> unknowns, TimeGrid grid) {
    this.family = family;
    this.unknowns = unknowns;
    this.grid = grid;
  }

  TimeGrid grid() {
    return grid;
  }

  /** The same for series of no more than so many steps. */
  Likelihood upTo(int steps) {
    return steps >= grid.steps()
        ? this
        : new Likelihood(family, unknowns, new TimeGrid(steps * grid.step(), steps));
  }

  /** The equation of a point, which is refused if it cannot be fitted. */
  Equation equation(double[] point) {
    Map<String, Double> values = new LinkedHashMap<>();
    IntStream.range(0, point.length)
        .forEach(index -> values.put(unknowns.get(index).name(), point[index]));
    Equation equation = family.at(Collections.unmodifiableMap(values));
    if (equation.isSystem()) {
      throw new InvalidInputException(
          "a series is fitted by a single equation, and not by a system");
    }
    Whitening.requireRough(equation.kernel());
    return equation;
  }

  /**
   * Whether the values leave the memory in doubt, as they do under any kernel but a constant one.
   */
  boolean hidesNoise(double[] point) {
    return prepared(point).filters.whitening.hidesNoise();
  }

  double[] memory(double[] point, double[] series) {
    Prepared at = prepared(point);
    at.filters.follow(series);
    double[] memory = at.filters.memory.get().clone();
    if (at.equation.centre() != 0) {
      Lanes.scaleAdd(memory, -at.equation.centre(), at.filters.mass.get(), memory, memory.length);
    }
    return memory;
  }

  Innovations innovations(double[] point, double[] series) {
    Cancellation.check();
    Prepared at = prepared(point);
    Equation equation = at.equation;
    at.filters.follow(series);
    double[] memory =
        readsState(equation.drift()) || readsState(equation.diffusion())
            ? memory(point, series)
            : series;
    double[] drift = along(equation.drift(), series, memory);
    double[] deviations = along(equation.diffusion(), series, memory);
    for (int row = 0; row < drift.length; row++) {
      deviations[row] = Math.abs(deviations[row]);
      if (!Double.isFinite(drift[row] + deviations[row]) || deviations[row] == 0) {
        throw new InvalidInputException(
            "at row %s of the series, where x = %s and y = %s, the drift is %s and the diffusion %s. Both must be finite, and the diffusion not 0; start from other values, or give it a floor"
                .formatted(
                    row + 1,
                    Words.rounded(series[row], 4),
                    Words.rounded(memory(point, series)[row], 4),
                    Words.rounded(drift[row], 4),
                    Words.rounded(deviations[row], 4)));
      }
      deviations[row] *= at.filters.whitening.gain();
    }
    return new Innovations(
        MathArrays.ebeSubtract(at.filters.innovations, at.filters.whitening.share(drift)),
        deviations);
  }

  static boolean readsState(StateFunction function) {
    return function.readsProcess() || function.readsMemory();
  }

  /** A function at the start of each cell. */
  double[] along(StateFunction function, double[] series, double[] memory) {
    double[] values = new double[grid.steps()];
    int width = function.readsTime() ? 1 : Math.min(values.length, BATCH);
    StateFunction.Evaluator evaluator = function.evaluator(width);
    double[][] rows = new double[3][width];
    for (int first = 0; first < values.length; first += width) {
      int count = Math.min(width, values.length - first);
      System.arraycopy(series, first, rows[0], 0, count);
      System.arraycopy(memory, first, rows[1], 0, count);
      evaluator.evaluate(grid.time(first), rows[0], rows[1], rows[2], count);
      System.arraycopy(rows[2], 0, values, first, count);
    }
    return values;
  }

  private Prepared prepared(double[] point) {
    List<Double> key = Arrays.stream(point).boxed().toList();
    Prepared known = recent.remove(key);
    Prepared prepared = known != null ? known : prepare(equation(point));
    recent.put(key, prepared);
    if (recent.size() > point.length + 2) {
      recent.remove(recent.keySet().iterator().next());
    }
    return prepared;
  }

  /** A plugin's kernel need not know its equals, so kernels are told apart by their values. */
  private double[] fingerprint(Equation equation) {
    Kernel kernel = equation.kernel();
    return DoubleStream.concat(
            DoubleStream.of(
                equation.rho(),
                kernel.exponent(),
                kernel.integral(0, grid.step()),
                kernel.integral(0, grid.horizon())),
            IntStream.iterate(1, point -> point <= grid.steps(), point -> point + 1 + point / 16)
                .mapToDouble(point -> kernel.value(grid.time(point))))
        .toArray();
  }

  private Prepared prepare(Equation equation) {
    double[] fingerprint = fingerprint(equation);
    return new Prepared(
        equation,
        fingerprint,
        recent.values().stream()
            .filter(other -> Arrays.equals(other.fingerprint, fingerprint))
            .map(Prepared::filters)
            .findFirst()
            .orElseGet(() -> new Filters(equation, grid)));
  }
}
