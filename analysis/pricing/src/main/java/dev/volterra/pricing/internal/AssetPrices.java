package dev.volterra.pricing.internal;

import dev.volterra.sde.BatchView;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.internal.Exponential;
import dev.volterra.sde.internal.Lanes;

/** The asset on one grid of a walk, under one carry. */
public final class AssetPrices {
  private final AssetWalk walk;
  private final int grid;
  private final Carry carry;
  private final Exponential exponential;
  private final double[] prices;
  private int point = -1;

  public AssetPrices(AssetWalk walk, int grid, Carry carry) {
    this.walk = walk;
    this.grid = grid;
    this.carry = carry;
    prices = new double[walk.batch().paths()];
    exponential = new Exponential(prices.length);
  }

  public PathBatch batch() {
    return walk.batch();
  }

  public BatchView view() {
    return walk.view(grid);
  }

  public int grid() {
    return grid;
  }

  public Carry carry() {
    return carry;
  }

  /** Whether the walk stands at one of this grid's points. */
  public boolean hasMoved() {
    return walk.hasMoved(grid);
  }

  /** The prices at the grid's point. They are not to be changed. */
  public double[] now() {
    BatchView view = view();
    if (point != view.point()) {
      point = view.point();
      set(prices, walk.logs(grid), view.time());
      view.requireFinite("the asset", prices);
    }
    return prices;
  }

  /** Turns logarithms over the forward at a time into prices. The arrays may be the same. */
  public void set(double[] out, double[] logs, double time) {
    exponential.apply(out, logs, out.length);
    Lanes.affine(out, carry.forward(time), out, 0, out.length);
  }
}
