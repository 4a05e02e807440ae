package dev.volterra.studies.internal.estimation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The course of every estimate: improve the samples while they fall short, {@linkplain Audit audit}
 * them, go on if that finds more to do, and say what is still wrong. Subclasses say how to improve.
 * Every choice depends on the sums alone, so it is the same on any number of threads.
 */
public abstract class Search {
  /** The steps of grids that are ours to choose go no further. */
  static final int MOST_STEPS = 1 << 20;

  /** Steps over all paths that would take a machine days. */
  static final double BEYOND_REACH = 1e14;

  /** By mean, the size of a bias that an audit found, times the steps on which it did. */
  private final Map<Integer, Double> surprises = new HashMap<>();

  /** The problem, whose quantity is that of the present samples. */
  protected abstract Problem problem();

  /** The steps of the finest grid. */
  protected abstract int steps();

  /** The paths on the finest grid. */
  protected abstract long paths();

  /** The work so far. */
  protected abstract double work();

  /** What the present samples say. */
  protected abstract List<Reading> read();

  /** Draws more paths or finer grids, and returns false if that is not needed or not affordable. */
  protected abstract boolean improve(List<Reading> readings);

  /** Adds what is wrong with the readings to the remarks, and returns those within the accuracy. */
  abstract BitSet judge(List<Reading> readings, Verdict verdict);

  /** The sample whose controls the result tells of, if there is one. */
  Optional<GridSample> controlled() {
    return Optional.empty();
  }

  private void remember(List<Reading> readings, int steps) {
    for (int index = 0; index < readings.size(); index++) {
      if (readings.get(index).bias().filter(bias -> bias.hiddenUpTo() > 0).isPresent()) {
        surprises.merge(index, readings.get(index).biasSize() * steps, Math::max);
      }
    }
  }

  /**
   * Grids that have only begun to see a hidden bias are far from the orders of theory, however well
   * they agree. So what an extrapolation leaves of it is taken to fall no faster than the step.
   */
  private List<Reading> withHindsight(List<Reading> readings) {
    List<Reading> doubted = new ArrayList<>(readings);
    surprises.forEach(
        (index, surprise) -> {
          Reading reading = readings.get(index);
          if (reading.isExtrapolated()) {
            doubted.set(
                index, reading.with(reading.bias().orElseThrow().atLeast(surprise / steps())));
          }
        });
    return doubted;
  }

  public final Outcome run() {
    List<Reading> own = read();
    List<Reading> readings = own;
    List<Audit> audits = List.of();
    int auditedSteps = 0;
    while (true) {
      int steps = steps();
      if (improve(readings)) {
        remember(readings, steps);
        own = withHindsight(read());
      } else if (auditedSteps != steps()
          && problem().method().measuresBias()
          && problem().method().withBias()) {
        auditedSteps = steps();
        audits = Audit.of(problem(), own, steps(), paths(), work());
      } else {
        break;
      }
      readings = own;
      for (Audit audit : auditedSteps == steps() ? audits : List.<Audit>of()) {
        readings = audit.correct(readings);
      }
    }
    return conclude(readings);
  }

  private Outcome conclude(List<Reading> readings) {
    Problem problem = problem();
    Verdict verdict = new Verdict(problem, readings, steps());
    BitSet reached = judge(readings, verdict);
    verdict.noteExtrapolation();
    List<Reading> shown =
        problem.method().withBias()
            ? readings
            : readings.stream().map(Reading::withoutBias).toList();
    return new Outcome(
        shown,
        reached,
        controlled().map(GridSample::controls).orElse(TestedControls.NONE),
        problem.resolution(),
        steps(),
        paths(),
        work(),
        problem.remarks().build());
  }
}
