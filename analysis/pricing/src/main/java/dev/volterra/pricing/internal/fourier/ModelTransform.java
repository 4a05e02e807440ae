package dev.volterra.pricing.internal.fourier;

import dev.volterra.kernel.Kernel;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.VarianceCurve;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The model's own transform, extrapolated from grids with n, n/2 and n/4 {@link GradedCells}. The
 * same extrapolation from n/2, n/4 and n/8 shows its error.
 */
final class ModelTransform implements Transform {
  private static final int GRIDS = 4;

  /** From the coarsest grid to the finest. */
  private final Riccati[] grids = new Riccati[GRIDS];

  /** The order of the second term of the error, H + 5/2. That of the first is 2. */
  private final double order;

  private boolean stable = true;

  ModelTransform(AffineAsset asset, GradedCells graded) {
    VolterraHeston model = asset.variance();
    double maturity = graded.maturity();
    double[] times = graded.times();
    int cells = times.length - 1;
    VarianceCurve curve = new VarianceCurve(model.equation().initial());
    InitialVariance initial = graded.isPlain() ? new InitialVariance(curve, maturity, cells) : null;
    double[] jumps = asset.scale().breakpoints(maturity);
    Kernel kernel = model.equation().kernel();
    order = kernel.exponent() + 3;
    double shortest =
        IntStream.range(0, cells).mapToDouble(i -> times[i + 1] - times[i]).min().orElseThrow();
    KernelPrimitive table = new KernelPrimitive(kernel, shortest, maturity);
    double[][] primitives = new double[cells + 1][];
    Arrays.setAll(primitives, last -> table.since(times, last));
    for (int grid = 0; grid < GRIDS; grid++) {
      int stride = 1 << (GRIDS - 1 - grid);
      double[] own = new double[cells / stride + 1];
      Arrays.setAll(own, i -> times[i * stride]);
      double[] ofModel = new double[own.length];
      Arrays.setAll(ofModel, i -> maturity - own[own.length - 1 - i]);
      double[] loads = initial == null ? integrals(curve, ofModel) : initial.loads(own);
      double[][] rows = new double[loads.length][];
      for (int cell = 0; cell < rows.length; cell++) {
        double width = own[cell + 1] - own[cell];
        rows[cell] = row(primitives[cell * stride], primitives[(cell + 1) * stride], stride, width);
        Lanes.scaleAdd(loads, model.a() * width, rows[cell], loads, cell + 1);
        stable &= model.lambda() * rows[cell][cell] > -0.9;
      }
      grids[grid] =
          new Riccati(asset, asset.scale().means(ofModel, jumps), cell -> rows[cell], loads);
    }
  }

  /** Whether the cells are short enough to follow the growth that a negative λ brings. */
  boolean isStable() {
    return stable;
  }

  @Override
  public Values at(double[] frequencies) {
    Complexes[] values = new Complexes[GRIDS];
    Arrays.setAll(values, grid -> grids[grid].logTransform(frequencies));
    Complexes coarse = values[1].extrapolatedFrom(values[0], 2);
    Complexes middle = values[2].extrapolatedFrom(values[1], 2);
    Complexes fine = values[3].extrapolatedFrom(values[2], 2);
    return new Values(fine.extrapolatedFrom(middle, order), middle.extrapolatedFrom(coarse, order));
  }

  /** The loads of cells within which the curve is smooth, from the last cell to the first. */
  private static double[] integrals(VarianceCurve curve, double[] times) {
    return IntStream.iterate(times.length - 1, end -> end > 0, end -> end - 1)
        .mapToDouble(end -> (times[end] - times[end - 1]) * curve.mean(times[end - 1], times[end]))
        .toArray();
  }

  /** The mean over a cell of the kernel's integral over each cell up to itself. */
  private static double[] row(double[] atStart, double[] atEnd, int stride, double width) {
    double[] row = new double[(atEnd.length - 1) / stride];
    double later = 0;
    for (int j = row.length - 1; j >= 0; j--) {
      double since = (atEnd[j * stride] - atStart[j * stride]) / width;
      row[j] = since - later;
      later = since;
    }
    return row;
  }
}
