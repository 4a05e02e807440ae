package dev.volterra.studies.internal.estimation;

import java.util.BitSet;
import java.util.Map;

/**
 * How a sample's control variates fared.
 *
 * @param grids how many the sample has, each with controls of its own
 * @param count how many were tested
 * @param kept those that serve, as {@link Sample#testedControls} counts them
 * @param misses by number, the mean of its first control where that clearly misses 0
 */
public record TestedControls(int grids, int count, BitSet kept, Map<Integer, Double> misses) {
  static final TestedControls NONE = new TestedControls(0, 0, new BitSet(), Map.of());

  /** The choice for so many controls, of a quantity that may hold several of the tested one. */
  BitSet repeatedOver(int controls) {
    BitSet repeated = new BitSet();
    for (int control = 0; control < controls && count > 0; control++) {
      repeated.set(control, kept.get(control % count));
    }
    return repeated;
  }
}
