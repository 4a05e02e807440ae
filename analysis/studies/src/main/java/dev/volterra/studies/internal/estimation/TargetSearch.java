package dev.volterra.studies.internal.estimation;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import java.util.List;

/** A search that chooses its own samples, to reach an accuracy within a limit on work. */
abstract class TargetSearch extends Search {
  final Problem problem;
  final double accuracy;
  final double mostWork;

  /** The work on samples that were given up. */
  private double lost;

  TargetSearch(Problem problem) {
    this.problem = problem;
    accuracy = problem.method().accuracy().orElseThrow();
    mostWork = problem.method().mostWork();
  }

  /** The present samples, of which the last has the finest grid. */
  abstract List<Sample> samples();

  @Override
  protected final Problem problem() {
    return problem;
  }

  @Override
  protected final int steps() {
    return finest().grids().steps();
  }

  @Override
  protected final long paths() {
    return finest().paths();
  }

  @Override
  protected final double work() {
    return lost + samples().stream().mapToDouble(Sample::work).sum();
  }

  private Sample finest() {
    List<Sample> samples = samples();
    return samples.get(samples.size() - 1);
  }

  /** To be called before the present samples are replaced, so that their work still counts. */
  final void giveUpSamples() {
    lost = work();
  }

  /** Refuses a limit that is below the work of the first paths. */
  final void requireWork(double least) {
    if (mostWork < least) {
      throw new InvalidInputException(
          "the limit on work is too low: %s has %s, which is less than the %s steps of its first paths"
              .formatted(
                  Verdict.subject(problem.quantity(), 0),
                  Words.rounded(mostWork, 2),
                  Words.number(least)));
    }
  }
}
