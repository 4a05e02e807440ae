package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * An accuracy, and the work that may be spent on it.
 *
 * @param limit the most steps over all paths and grids, if the user has said
 */
public record Target(double accuracy, Optional<Double> limit) {
  public static final Target DEFAULT = new Target(0.0005, Optional.empty());

  /** Seconds at the default accuracy, and minutes at most. */
  private static final double USUAL_WORK = 2e9;

  private static final double MOST_WORK = 5e10;

  public Target withAccuracy(double value) {
    return new Target(Checks.between("the accuracy", value, 1e-9, 0.1), limit);
  }

  public Target withLimit(double steps) {
    return new Target(accuracy, Optional.of(Checks.positive("the limit on work", steps)));
  }

  /** Unless it is given, the limit grows with the paths that the accuracy takes. */
  public double mostWork() {
    return limit.orElse(
        Math.min(MOST_WORK, USUAL_WORK * Math.max(1, Math.pow(DEFAULT.accuracy / accuracy, 2))));
  }

  /**
   * Runs one search for each maturity. Each gets an equal share of the work, and then a chance at
   * what the others have left.
   *
   * @param start starts the search of a maturity, given its share
   */
  public <C> List<Search> pursue(List<C> maturities, BiFunction<C, Double, Search> start) {
    List<Search> searches = new ArrayList<>();
    double left = mostWork();
    for (C maturity : maturities) {
      double share = left / (maturities.size() - searches.size());
      Search search = start.apply(maturity, share);
      search.pursueAll(share);
      searches.add(search);
      left -= search.work();
    }
    for (Search search : searches) {
      double own = left + search.work();
      search.pursue(own);
      left = own - search.work();
    }
    return searches;
  }

  @Override
  public String toString() {
    return "accuracy "
        + Words.number(accuracy)
        + " within "
        + Words.rounded(mostWork(), 3)
        + " steps";
  }
}
