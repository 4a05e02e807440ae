package dev.volterra.pricing.internal.payoff;

import dev.volterra.pricing.internal.AssetPrices;
import dev.volterra.pricing.internal.AssetWalk;
import dev.volterra.sde.internal.formula.Bridge;
import dev.volterra.sde.internal.formula.Rounding;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one batch does between the points of its grids, drawn once for all who read it. */
public final class Between {
  /** The walk has the stream 0, and each grid one from here on. */
  private static final int HIGHEST_STREAM = 1;

  private static final int LOWEST_STREAM = 2;
  private static final int ROUNDING_STREAM = 3;
  private static final int FIRST_GRID_STREAM = 4;

  /**
   * What a payoff needs.
   *
   * @param times those at which it reads the asset, or begins or ends an extreme
   * @param noisy see {@link Rounding}
   */
  public record Wanted(double[] times, boolean highest, boolean lowest, boolean noisy)
      implements Serializable {
    static final Wanted NOTHING = new Wanted(new double[0], false, false, false);
  }

  private final AssetWalk walk;
  private final Map<Boolean, Overshoots> overshoots = new HashMap<>();
  private final List<CellPath> cells = new ArrayList<>();
  private final Rounding rounding;

  Between(AssetWalk walk, Wanted wanted) {
    this.walk = walk;
    rounding = new Rounding(walk.batch(), ROUNDING_STREAM, wanted.noisy);
    if (wanted.highest) {
      overshoots.put(true, new Overshoots(walk, HIGHEST_STREAM, true));
    }
    if (wanted.lowest) {
      overshoots.put(false, new Overshoots(walk, LOWEST_STREAM, false));
    }
    boolean bridged = wanted.times.length > 0 || !overshoots.isEmpty();
    for (int grid = 0; bridged && grid < walk.batch().grids().size(); grid++) {
      cells.add(new CellPath(walk, grid, FIRST_GRID_STREAM + grid, wanted.times, overshoots));
    }
  }

  /** Follows the walk to its new point. */
  void advance() {
    if (walk.batch().point() > 0) {
      overshoots.values().forEach(Overshoots::advance);
      for (int grid = 0; grid < cells.size() && walk.hasMoved(grid); grid++) {
        cells.get(grid).advance();
      }
    }
  }

  Rounding rounding() {
    return rounding;
  }

  @Nullable Bridge bridge(AssetPrices prices, int slot) {
    return cells.isEmpty() ? null : cells.get(prices.grid()).in(prices, slot);
  }
}
