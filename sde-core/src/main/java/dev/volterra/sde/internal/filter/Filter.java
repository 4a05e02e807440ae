package dev.volterra.sde.internal.filter;

import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.RowPool;
import java.util.Arrays;
import java.util.List;

/** A filter at work on one batch: write this step's {@link #inputs}, then {@link #advance}. */
public final class Filter {
  private final FilterDesign design;
  private final double[][][] rings;
  private final double[][] inputs;
  private final double[][][] states;
  private final List<LongTaps.State> tails;
  private final int[] tapInput;
  private final int[] tapDelay;
  private final double[] tapWeight;
  private final double[][] tapRows;
  private final int[] slots;
  private int step;
  private int activeTaps;

  public Filter(FilterDesign design, RowPool pool) {
    this.design = design;
    List<double[]> heads = design.heads;
    rings =
        heads.stream().map(head -> pool.rows(Math.max(head.length, 1))).toArray(double[][][]::new);
    inputs = new double[heads.size()][];
    slots = new int[heads.size()];
    states = design.banks.stream().map(bank -> pool.rows(bank.terms())).toArray(double[][][]::new);
    tails =
        design.longTaps.stream().map(taps -> taps.new State(design.steps, pool.length())).toList();
    int taps = heads.stream().mapToInt(head -> head.length).sum();
    tapInput = new int[taps];
    tapDelay = new int[taps];
    tapWeight = new double[taps];
    tapRows = new double[taps][];
    // In order of delay, so that the taps that have a past are always the first.
    for (int delay = 0, tap = 0; tap < taps; delay++) {
      for (int input = 0; input < heads.size(); input++) {
        if (delay < heads.get(input).length) {
          tapInput[tap] = input;
          tapDelay[tap] = delay;
          tapWeight[tap++] = heads.get(input)[delay];
        }
      }
    }
    reset();
  }

  public void reset() {
    step = 0;
    activeTaps = 0;
    Arrays.fill(slots, 0);
    Arrays.setAll(inputs, input -> rings[input][0]);
    for (double[][] bank : states) {
      for (double[] state : bank) {
        Arrays.fill(state, 0);
      }
    }
    tails.forEach(LongTaps.State::reset);
  }

  /** The rows to fill for the coming step; they change with each step. */
  public double[][] inputs() {
    return inputs;
  }

  /** Sets out to the base, which it may be, plus the filter's output, and moves on one step. */
  public void advance(double[] out, double[] base, int count) {
    while (activeTaps < tapDelay.length && tapDelay[activeTaps] <= step) {
      activeTaps++;
    }
    for (int tap = 0; tap < activeTaps; tap++) {
      double[][] ring = rings[tapInput[tap]];
      int slot = slots[tapInput[tap]] - tapDelay[tap];
      tapRows[tap] = ring[slot < 0 ? slot + ring.length : slot];
    }
    Lanes.addCombination(out, base, tapWeight, tapRows, activeTaps, count);
    for (int bank = 0; bank < states.length; bank++) {
      design.banks.get(bank).advance(states[bank], inputs, out, count);
    }
    for (int tail = 0; tail < tails.size(); tail++) {
      tails.get(tail).advance(step, inputs, out, count);
    }
    step++;
    for (int input = 0; input < inputs.length; input++) {
      slots[input] = slots[input] + 1 == rings[input].length ? 0 : slots[input] + 1;
      inputs[input] = rings[input][slots[input]];
    }
  }
}
