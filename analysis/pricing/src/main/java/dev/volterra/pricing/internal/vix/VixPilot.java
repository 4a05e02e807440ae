package dev.volterra.pricing.internal.vix;

import dev.volterra.internal.Words;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.formula.Body;
import dev.volterra.sde.internal.formula.BoundFunction;
import dev.volterra.sde.internal.formula.Quadratic;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.fitting.Linearisation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * What a few paths tell of the VIX at one maturity. Nearby models can use it too.
 *
 * @param sample the VIX on those paths
 * @param error about what the quadrature leaves in the future, or in a price
 */
public record VixPilot(
    Fineness fineness, VixControls controls, double[] sample, double error, Remarks remarks) {
  private static final int STEPS = 64;
  private static final int PATHS_OF_FINENESS = 128;
  private static final int PATHS_OF_SAMPLE = 2048;

  /**
   * Two quadratures agree if they move the volatilities and the future by this share of the
   * accuracy.
   */
  private static final double AGREED = 0.02;

  /** The future's accuracy is about this share of the volatilities', relative to itself. */
  private static final double OF_FUTURE = 0.2;

  private static final int MOST_NODES = 64;
  private static final int MOST_POINTS = 48;

  /** Over all variables. So many take some tens of microseconds for each path. */
  private static final int MOST_IN_ALL = 3000;

  /** A floor that adds this share to a mean square moves the future by half its accuracy. */
  private static final double FLOORED = 1e-3;

  /** The simulation's horizon is the model's maturity. */
  public static VixPilot of(
      VixModel model, Simulation simulation, double accuracy, MonteCarlo monteCarlo) {
    // Another seed keeps these paths out of every estimate.
    Simulation few =
        simulation.withLeastSteps(STEPS).withSeed(~simulation.seed()).withPaths(PATHS_OF_FINENESS);
    Fineness fineness = Fineness.FIRST;
    Remarks remarks = Remarks.none();
    double error;
    while (true) {
      List<Fineness> tried = List.of(fineness, fineness.withMoreNodes(), fineness.withMorePoints());
      List<double[]> values =
          sampled(model, tried.subList(0, model.dimensions() > 0 ? 3 : 2), few, monteCarlo);
      double ofNodes = miss(values.get(0), values.get(1), model.maturity());
      double ofPoints =
          values.size() > 2 ? miss(values.get(0), values.get(2), model.maturity()) : 0;
      boolean moreNodes = ofNodes > AGREED * accuracy && tried.get(1).nodes() <= MOST_NODES;
      int points = tried.get(2).points();
      boolean morePoints =
          ofPoints > AGREED * accuracy
              && points <= MOST_POINTS
              && Math.pow(points, model.dimensions()) <= MOST_IN_ALL;
      if (!moreNodes && !morePoints) {
        remarks =
            Math.max(ofNodes, ofPoints) > accuracy / 2
                ? remarks.withWarning(unresolved(ofNodes, ofPoints))
                : remarks;
        error = OF_FUTURE * (ofNodes + ofPoints) * Linearisation.rms(values.get(0));
        break;
      }
      fineness =
          new Fineness(
              tried.get(moreNodes ? 1 : 0).nodes(), tried.get(morePoints ? 2 : 0).points());
    }
    if (model.assumes()) {
      requireNoFloor(model, few.withPaths(PATHS_OF_SAMPLE), monteCarlo);
    }
    return new VixPilot(
        fineness,
        VixControls.of(model, few.withPaths(PATHS_OF_SAMPLE), monteCarlo),
        sampled(model, List.of(fineness), few.withPaths(PATHS_OF_SAMPLE), monteCarlo).get(0),
        error,
        remarks);
  }

  public double future() {
    return Arrays.stream(sample).sum() / sample.length;
  }

  boolean varies() {
    DoubleSummaryStatistics range = Arrays.stream(sample).summaryStatistics();
    return range.getMax() - range.getMin() > 1e-12 * range.getMax();
  }

  /**
   * About by how much the difference of two quadratures moves a volatility, or the future in its
   * units.
   */
  private static double miss(double[] one, double[] other, double maturity) {
    double[] differences = MathArrays.ebeSubtract(one, other);
    double total = Arrays.stream(other).sum() + Double.MIN_NORMAL;
    double mean = Arrays.stream(differences).sum() / total;
    double[] rest =
        IntStream.range(0, one.length)
            .mapToDouble(path -> differences[path] - mean * other[path])
            .toArray();
    return Math.max(
        Math.abs(mean) / OF_FUTURE,
        Linearisation.rms(rest) * one.length / total / Math.sqrt(maturity));
  }

  private static String unresolved(double ofNodes, double ofPoints) {
    return "the finest quadrature of the VIX leaves an error of about %s in its volatilities, beside the one stated; %s"
        .formatted(
            Words.rounded(Math.max(ofNodes, ofPoints), 2),
            ofNodes > ofPoints
                ? "the model changes too fast within the window, so smooth its kernel or its curves"
                : "the volatility jumps or grows too fast in the state, so smooth it");
  }

  private static List<double[]> sampled(
      VixModel model, List<Fineness> each, Simulation simulation, MonteCarlo monteCarlo) {
    List<VixSquare> squares = each.stream().map(model::square).toList();
    Rows.Reader reader =
        batch -> {
          List<double[]> rows = new ArrayList<>();
          for (int index = 0, lag = 0;
              index < squares.size();
              lag += squares.get(index++).lags().length) {
            rows.add(squares.get(index).roots(batch, lag));
          }
          return rows;
        };
    return Rows.atHorizon(
        VixSquare.sampling(squares, model.equation()), reader, simulation, monteCarlo);
  }

  /**
   * Holds the squares of the volatility and the diffusions against their quadratics, at the
   * window's end.
   */
  private static void requireNoFloor(VixModel model, Simulation simulation, MonteCarlo monteCarlo) {
    double end = model.maturity() + model.length();
    List<StateFunction> functions = new ArrayList<>(List.of(model.volatility()));
    List<Integer> owners = new ArrayList<>(List.of(0));
    List<Quadratic> squares = new ArrayList<>(List.of(model.variance(end)));
    for (Equation component : model.equation().components()) {
      int index = functions.size() - 1;
      functions.add(component.diffusion());
      owners.add(index);
      squares.add(model.rate(new VixModel.Pair(index, index), end));
    }
    Rows.Reader reader =
        batch -> {
          IntFunction<double[]> row =
              slot -> slot % 2 == Body.PROCESS ? batch.process(slot / 2) : batch.memory(slot / 2);
          double[][] state =
              IntStream.range(0, 2 * batch.components()).mapToObj(row).toArray(double[][]::new);
          List<double[]> rows = new ArrayList<>();
          for (int index = 0; index < functions.size(); index++) {
            double[] values = new double[batch.paths()];
            new BoundFunction(functions.get(index), owners.get(index), values.length)
                .evaluate(end, state, values, values.length);
            double[] square = new double[values.length];
            squares.get(index).addTo(square, slot -> state[slot]);
            rows.addAll(List.of(MathArrays.ebeMultiply(values, values), square));
          }
          return rows;
        };
    List<double[]> rows =
        Rows.atHorizon(
            Sampling.ofEndpoints(),
            reader,
            simulation.withHorizon(end).withLeastSteps(8 * STEPS),
            monteCarlo);
    for (int index = 0; index < functions.size(); index++) {
      double[] exact = rows.get(2 * index);
      if (!(MathArrays.distance1(exact, rows.get(2 * index + 1))
          <= FLOORED * Arrays.stream(exact).sum())) {
        throw VixModel.refusal(
            "paths reach the floor in "
                + Words.quote(functions.get(index).toString())
                + ", so its square is not quadratic");
      }
    }
  }
}
