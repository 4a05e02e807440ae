package dev.volterra.pricing;

import dev.volterra.internal.Words;
import dev.volterra.sde.TimeGrid;
import dev.volterra.studies.Simulation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** A grid, and the maturities that lie exactly on it and on its halvings, in rising order. */
record Schedule(TimeGrid grid, List<Double> maturities) implements Serializable {
  /** A common grid may have this many times the steps asked for, or this many steps. */
  private static final int MOST_INFLATION = 8;

  private static final int ALWAYS_AFFORDABLE = 8192;

  /** One schedule if the maturities share an affordable grid, and otherwise as few as will do. */
  static List<Schedule> covering(
      List<Double> maturities, int steps, int levels, Consumer<String> notes) {
    int halvings = 1 << (levels - 1);
    long most =
        Math.min(TimeGrid.MOST_STEPS, Math.max((long) MOST_INFLATION * steps, ALWAYS_AFFORDABLE));
    List<Double> left = new ArrayList<>(new TreeSet<>(maturities).descendingSet());
    List<Schedule> schedules = new ArrayList<>();
    while (!left.isEmpty()) {
      double longest = left.get(0);
      List<Double> covered = new ArrayList<>();
      long cells = 1;
      for (double maturity : left) {
        long shared = cells;
        OptionalLong common =
            LongStream.iterate(shared, count -> count * halvings <= most, count -> count + shared)
                .filter(count -> isWhole(count * maturity / longest))
                .findFirst();
        if (common.isPresent()) {
          cells = common.getAsLong();
          covered.add(0, maturity);
        }
      }
      long unit = cells * halvings;
      int raised = (int) ((steps + unit - 1) / unit * unit);
      if (raised != steps) {
        notes.accept(
            "using "
                + raised
                + " steps up to "
                + Words.rounded(longest, 6)
                + ", so that each maturity lies on "
                + (levels > 1
                    ? "the grid and on the coarser ones that estimate the bias"
                    : "the grid"));
      }
      schedules.add(0, new Schedule(new TimeGrid(longest, raised), covered));
      left.removeAll(covered);
    }
    if (schedules.size() > 1) {
      notes.accept(
          "the maturities share no grid of at most "
              + most
              + " steps, so they are priced on "
              + schedules.size()
              + " grids; write them as fractions, such as 7/365, to share one");
    }
    return schedules;
  }

  /** The simulation on this grid, whose steps are as free to be cut up as the simulation's were. */
  Simulation applyTo(Simulation simulation) {
    Simulation spanning = simulation.withHorizon(grid.horizon());
    return simulation.hasFixedSteps()
        ? spanning.withSteps(grid.steps())
        : spanning.withLeastSteps(grid.steps());
  }

  int point(int maturity) {
    return (int) Math.round(grid.steps() * maturities.get(maturity) / grid.horizon());
  }

  private static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= 1e-13 * value;
  }
}
