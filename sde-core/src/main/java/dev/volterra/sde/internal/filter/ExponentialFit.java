package dev.volterra.sde.internal.filter;

import dev.volterra.internal.Cancellation;
import dev.volterra.sde.internal.cells.LagSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Fits one or two inputs' taps by exponentials of given {@link Rates}, by least squares on a sample
 * of lags. A fit is accepted on its error over every lag.
 */
final class ExponentialFit {
  private static final int MOST_TERMS = 48;
  private static final int[] HEADS = {4, 32};
  private static final int SAMPLE_DENSITY = 12;

  /** An exponential takes as long as this many direct taps. */
  private static final double TERM_COST = 2;

  /** A bank, the direct taps that correct it at the first lags, and their squared error. */
  record Result(Bank bank, List<double[]> heads, double error) {
    double costInTaps() {
      return TERM_COST * bank.terms() + heads.stream().mapToInt(head -> head.length).sum();
    }
  }

  private final int firstInput;
  private final double[][] taps;
  private final ErrorScale scale;
  private final int reach;
  private final Rates rates;

  ExponentialFit(int firstInput, double[][] taps, ErrorScale scale, double budget) {
    this.firstInput = firstInput;
    this.taps = taps;
    this.scale = scale;
    reach =
        Math.max(
            1,
            Arrays.stream(taps).mapToInt(row -> scale.length(row, budget / 100)).max().orElse(1));
    rates = new Rates(taps[0], reach);
  }

  /** The fit of a kernel that is itself one exponential. */
  Optional<Result> single(double budget) {
    double[][] amplitudes =
        Arrays.stream(taps).map(row -> new double[] {row[0]}).toArray(double[][]::new);
    double ratio = Math.exp(-rates.decay());
    int middle = reach / 2;
    boolean plausible =
        Math.abs(taps[0][0] * Math.pow(ratio, middle) - taps[0][middle])
            <= 1e-9 * Math.abs(taps[0][0]);
    return plausible
        ? Optional.of(measure(new Bank(firstInput, new double[] {ratio}, amplitudes), 0, budget))
            .filter(result -> result.error <= budget)
        : Optional.empty();
  }

  /** The shortest fit within the budget. */
  Optional<Result> search(double budget) {
    for (int head : HEADS) {
      LagSample sample = new LagSample(head + 1, taps[0].length, SAMPLE_DENSITY, new int[0]);
      for (int terms = 2; terms <= Math.min(MOST_TERMS, sample.size() / 2); terms++) {
        Cancellation.check();
        for (double[] tried : rates.candidates(terms, head)) {
          double[] ratios = Arrays.stream(tried).map(rate -> Math.exp(-rate)).toArray();
          Optional<Result> result =
              solve(ratios, sample, budget)
                  .map(bank -> measure(bank, head, budget))
                  .filter(fit -> fit.error <= budget);
          if (result.isPresent()) {
            return result;
          }
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Bank> solve(double[] ratios, LagSample sample, double budget) {
    DMatrixRMaj design = new DMatrixRMaj(sample.size(), ratios.length);
    DMatrixRMaj targets = new DMatrixRMaj(sample.size(), taps.length);
    for (int row = 0; row < sample.size(); row++) {
      int index = sample.lag(row) - 1;
      double weight = Math.sqrt(sample.multiplicity(row) * scale.weight(index));
      for (int term = 0; term < ratios.length; term++) {
        design.set(row, term, weight * Math.pow(ratios[term], index));
      }
      for (int member = 0; member < taps.length; member++) {
        targets.set(row, member, weight * taps[member][index]);
      }
    }
    LinearSolverDense<DMatrixRMaj> solver =
        LinearSolverFactory_DDRM.qr(sample.size(), ratios.length);
    if (!solver.setA(design.copy())) {
      return Optional.empty();
    }
    DMatrixRMaj solution = new DMatrixRMaj(ratios.length, taps.length);
    solver.solve(targets.copy(), solution);
    double[][] amplitudes = new double[taps.length][ratios.length];
    double error = 0;
    for (int member = 0; member < taps.length; member++) {
      for (int term = 0; term < ratios.length; term++) {
        amplitudes[member][term] = solution.get(term, member);
      }
      for (int row = 0; row < sample.size(); row++) {
        double miss = targets.get(row, member);
        for (int term = 0; term < ratios.length; term++) {
          miss -= design.get(row, term) * amplitudes[member][term];
        }
        error += miss * miss;
      }
    }
    return error <= budget
        ? Optional.of(new Bank(firstInput, ratios, amplitudes))
        : Optional.empty();
  }

  private Result measure(Bank bank, int head, double budget) {
    List<double[]> heads = new ArrayList<>();
    double error = 0;
    for (int member = 0; member < taps.length; member++) {
      double[] miss = taps[member].clone();
      bank.subtractResponse(member, miss);
      int length = Math.min(head, scale.length(miss, budget / 4));
      heads.add(Arrays.copyOf(miss, length));
      error += scale.energyFrom(miss, length);
    }
    return new Result(bank, heads, error);
  }
}
