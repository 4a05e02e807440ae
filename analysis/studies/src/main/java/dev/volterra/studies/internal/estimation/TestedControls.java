package dev.volterra.studies.internal.estimation;

import java.util.BitSet;
import java.util.Map;

/**
 * How a sample's control variates fared.
 *
 * @param grids how many the sample has, each with controls of its own
 * @param kept those that serve, as {@link Sample#testedControls} counts them
 * @param misses by number, the mean of its first control where that clearly misses 0
 */
public record TestedControls(int grids, BitSet kept, Map<Integer, Double> misses) {
  static final TestedControls NONE = new TestedControls(0, new BitSet(), Map.of());
}
