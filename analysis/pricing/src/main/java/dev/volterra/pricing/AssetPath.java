package dev.volterra.pricing;

import dev.volterra.internal.PathTimes;
import dev.volterra.studies.SamplePath;
import java.util.stream.IntStream;

/** One joint path of the asset, the process and the memory. */
public interface AssetPath extends SamplePath {
  /** Returns the asset's price at a point, not discounted. */
  double asset(int point);

  /** Returns the asset's price at a time, as {@link #processAt} does. */
  default double assetAt(double time) {
    return PathTimes.interpolate(this::asset, points(), this::time, time);
  }

  /** Returns the asset's prices at all points, in a new array. */
  default double[] assets() {
    return IntStream.range(0, points()).mapToDouble(this::asset).toArray();
  }
}
