package dev.volterra.sde.internal.engine;

import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.RowPool;
import dev.volterra.sde.internal.filter.Filter;
import dev.volterra.sde.internal.filter.FilterDesign;
import java.util.Arrays;

/**
 * The process at every step, through the filters. For a step that reads the forecast, the filter
 * has only the lags from 2 on and so runs one cell ahead, and the newest cell is added to it.
 */
final class PathReadout implements Readout {
  /** The filter, and the exact taps at lag 1. */
  record Filters(FilterDesign filter, double[] newestTaps, boolean forecasts)
      implements Readout.Design {
    @Override
    public Readout create(TimeGrid grid, double[][] normals, Noise.Source noise, RowPool pool) {
      return new PathReadout(this, grid, normals, pool);
    }

    @Override
    public long bytesPerPath() {
      return filter.bytesPerPath();
    }

    @Override
    public int rows() {
      return filter.rows() + 1;
    }
  }

  private final Filters design;
  private final Filter filter;
  private final int steps;
  private final double rootStep;
  private final double[][] normals;
  private final double[] residualWeights;

  /** What the earlier cells add to the process at the end of the coming one. */
  private final double[] older;

  private PathReadout(Filters design, TimeGrid grid, double[][] normals, RowPool pool) {
    this.design = design;
    this.normals = normals;
    filter = new Filter(design.filter, pool);
    steps = grid.steps();
    rootStep = Math.sqrt(grid.step());
    residualWeights = Arrays.stream(design.newestTaps).map(tap -> tap * rootStep).toArray();
    residualWeights[0] = 0;
    older = design.forecasts ? pool.row() : new double[0];
  }

  /** The taps from lag 2 on, of which a single step still needs one. */
  static double[][] olderTaps(double[][] taps) {
    return Arrays.stream(taps)
        .map(row -> Arrays.copyOfRange(row, 1, Math.max(2, row.length)))
        .toArray(double[][]::new);
  }

  @Override
  public void reset() {
    filter.reset();
    Arrays.fill(older, 0);
  }

  @Override
  public double[] increment() {
    return filter.inputs()[0];
  }

  @Override
  public boolean records(int cell) {
    return true;
  }

  @Override
  public double[] older() {
    return older;
  }

  @Override
  public void residual(double[] into, int count) {
    Arrays.fill(into, 0, count, 0);
    Lanes.addCombination(into, residualWeights, normals, residualWeights.length, count);
  }

  @Override
  public void advance(
      int cell,
      double[] diffusion,
      double[][] terms,
      double[] initial,
      double[] process,
      int count) {
    double[][] inputs = filter.inputs();
    for (int factor = 1; factor < inputs.length; factor++) {
      Lanes.product(inputs[factor], rootStep, diffusion, normals[factor], count);
      if (factor < terms.length) {
        Lanes.scaleAdd(inputs[factor], 1, terms[factor], inputs[factor], count);
      }
    }
    if (!design.forecasts) {
      filter.advance(process, initial, count);
      return;
    }
    Lanes.scaleAdd(process, 1, initial, older, count);
    Lanes.addCombination(process, design.newestTaps, inputs, inputs.length, count);
    if (cell + 1 < steps) {
      Arrays.fill(older, 0, count, 0);
      filter.advance(older, older, count);
    }
  }
}
