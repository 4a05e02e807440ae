package dev.volterra.pricing;

import dev.volterra.pricing.internal.Black;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.engine.Batch;
import dev.volterra.studies.internal.Covariances;
import dev.volterra.studies.internal.sampling.Mergeable;
import dev.volterra.studies.internal.sampling.Recorder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Records each antithetic pair's conditional prices, in units of the forward. Only the option out
 * of the money is recorded: the other follows from the control, with no digits lost.
 */
record PriceRecorder(Asset asset, Strikes strikes, Schedule schedule, int levels)
    implements Recorder<PriceRecorder.Sums> {
  /** The variables of each option: the asset's conditional mean, the price, then its changes. */
  static final int CONTROL = 0;

  static final int PRICE = 1;

  /** The options by maturity, then by strike; and the integrated variance by maturity. */
  record Sums(List<Covariances> options, List<Covariances> variances) implements Mergeable<Sums> {
    @Override
    public void merge(Sums next) {
      for (int option = 0; option < options.size(); option++) {
        options.get(option).merge(next.options.get(option));
      }
      for (int maturity = 0; maturity < variances.size(); maturity++) {
        variances.get(maturity).merge(next.variances.get(maturity));
      }
    }
  }

  @Override
  public long bytes() {
    return 400L * strikes.count() * schedule.maturities().size();
  }

  @Override
  public Sums create() {
    return new Sums(
        Stream.generate(() -> new Covariances(1 + levels))
            .limit((long) strikes.count() * schedule.maturities().size())
            .toList(),
        Stream.generate(() -> new Covariances(1)).limit(schedule.maturities().size()).toList());
  }

  @Override
  public void record(Batch batch, long first, int count, Sums into) {
    TimeGrid finest = schedule.grid();
    List<TimeGrid> grids =
        IntStream.range(0, levels)
            .mapToObj(level -> new TimeGrid(finest.horizon(), finest.steps() >> level))
            .toList();
    List<Exposure> exposures = Exposure.forLevels(asset, batch, grids, count);
    int[] points = IntStream.range(0, schedule.maturities().size()).map(schedule::point).toArray();
    int[] next = {0};
    boolean[] sound = {true};
    batch.run(
        first,
        count,
        (point, due) -> {
          for (int level = 0; level < due; level++) {
            exposures.get(level).advance();
          }
          while (next[0] < points.length && point == points[next[0]]) {
            sound[0] &= settle(next[0]++, exposures, count, into);
          }
        });
    if (!sound[0]) {
      throw Exposure.failure(asset, batch, first, count, grids);
    }
  }

  /** Returns false, and records nothing, if an integral is not finite. */
  private boolean settle(int maturity, List<Exposure> exposures, int count, Sums into) {
    double correlation = asset.correlation();
    double[][] logs = new double[levels][count];
    double[][] forwards = new double[levels][count];
    double[][] deviations = new double[levels][count];
    for (int level = 0; level < levels; level++) {
      Exposure exposure = exposures.get(level);
      for (int lane = 0; lane < count; lane++) {
        logs[level][lane] =
            correlation * (exposure.shock[lane] - correlation * exposure.variance[lane] / 2);
        forwards[level][lane] = Math.exp(logs[level][lane]);
        deviations[level][lane] =
            Math.sqrt((1 - correlation * correlation) * exposure.variance[lane]);
      }
      if (Lanes.firstNotFinite(exposure.variance, count) >= 0) {
        return false;
      }
    }
    into.variances.get(maturity).add(new double[][] {exposures.get(0).variance}, count);
    int pairs = count / 2;
    double[][] values = new double[1 + levels][pairs];
    Arrays.setAll(values[CONTROL], pair -> (forwards[0][pair] + forwards[0][pairs + pair]) / 2);
    double forward = asset.forward(schedule.maturities().get(maturity));
    for (int index = 0; index < strikes.count(); index++) {
      double logStrike = strikes.logStrike(index, forward);
      double strike = Math.exp(logStrike);
      int sign = logStrike < 0 ? -1 : 1;
      for (int level = 0; level < levels; level++) {
        double[] row = values[PRICE + level];
        Arrays.fill(row, 0);
        for (int lane = 0; lane < count; lane++) {
          row[lane % pairs] +=
              Black.price(
                      sign,
                      forwards[level][lane],
                      strike,
                      logs[level][lane] - logStrike,
                      deviations[level][lane])
                  / 2;
        }
      }
      for (int variable = levels; variable > PRICE; variable--) {
        Lanes.scaleAdd(values[variable], -1, values[variable], values[variable - 1], pairs);
      }
      into.options.get(maturity * strikes.count() + index).add(values, pairs);
    }
    return true;
  }
}
