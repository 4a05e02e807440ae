package dev.volterra.sde.internal.engine;

import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.filter.Filter;
import dev.volterra.sde.internal.filter.FilterDesign;
import java.util.Arrays;

/** The process at every step, through the filters. */
final class PathReadout implements Readout {
  /** The filter, and its exact taps at lag 1. */
  static final class Filters implements Readout.Design {
    private static final long serialVersionUID = 1L;

    private final FilterDesign filter;
    private final double[] newestTaps;

    Filters(FilterDesign filter, double[] newestTaps) {
      this.filter = filter;
      this.newestTaps = newestTaps;
    }

    @Override
    public Readout create(TimeGrid grid, double[][] normals, Noise.Source noise) {
      return new PathReadout(this, Math.sqrt(grid.step()), normals);
    }

    @Override
    public long bytesPerPath() {
      return filter.bytesPerPath();
    }
  }

  private final Filter filter;
  private final double rootStep;
  private final double[][] normals;
  private final double[] residualWeights;

  private PathReadout(Filters design, double rootStep, double[][] normals) {
    filter = new Filter(design.filter, normals[0].length);
    this.rootStep = rootStep;
    this.normals = normals;
    residualWeights = Arrays.stream(design.newestTaps).map(tap -> tap * rootStep).toArray();
    residualWeights[0] = 0;
  }

  @Override
  public void reset() {
    filter.reset();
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
  public void residual(double[] into, int count) {
    Arrays.fill(into, 0, count, 0);
    Lanes.addCombination(into, residualWeights, normals, residualWeights.length, count);
  }

  @Override
  public void advance(int cell, double[] diffusion, double[] initial, double[] process, int count) {
    double[][] inputs = filter.inputs();
    for (int factor = 1; factor < inputs.length; factor++) {
      Lanes.product(inputs[factor], rootStep, diffusion, normals[factor], count);
    }
    System.arraycopy(initial, 0, process, 0, count);
    filter.advance(process, count);
  }
}
