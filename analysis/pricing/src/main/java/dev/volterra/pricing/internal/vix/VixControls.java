package dev.volterra.pricing.internal.vix;

import dev.volterra.pricing.internal.Driver;
import dev.volterra.pricing.internal.montecarlo.Controls;
import dev.volterra.sde.BatchView;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Equation;
import dev.volterra.sde.internal.forecast.Spread;
import dev.volterra.sde.internal.formula.Quadratic;
import dev.volterra.sde.internal.formula.Scope;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The control variates of the VIX. Each component's noise is integrated with the weight that it has
 * in the mean of the state over the window, so the integral is close to the VIX's own first factor.
 * Its {@link Controls} have the mean 0 under any model, so they also serve nearby ones.
 */
public record VixControls(List<Driver> drivers, List<Controls> pilots) implements Serializable {
  /** The estimator takes 16 controls, which three components share. */
  private static final int MOST_DRIVERS = 3;

  private static final int OF_EACH = Controls.ALL - 1;
  private static final int MOST_CONTROLS = 16;

  /** The weight is a curve through so many times, which crowd towards the maturity. */
  private static final int TIMES = 33;

  private static final int LAGS = 8;

  static VixControls of(VixModel model, Simulation simulation, MonteCarlo monteCarlo) {
    Equation equation = model.equation();
    int[] slots = model.slots();
    Spread spread = new Spread(equation, new double[] {model.maturity() + model.length()});
    List<Driver> drivers = new ArrayList<>();
    for (int index = 0;
        index < equation.components().size() && slots.length > 0 && drivers.size() < MOST_DRIVERS;
        index++) {
      int component = index;
      Quadratic rate =
          model.rate(new VixModel.Pair(index, index), model.maturity() + model.length() / 2);
      int slot =
          Arrays.stream(slots).filter(each -> each / 2 == component).findFirst().orElse(slots[0]);
      Curve weight = weight(model, Curve.linear("g", spread.middles(), spread.means(slot, index)));
      if (!rate.terms().isEmpty() && Arrays.stream(weight.values()).anyMatch(value -> value != 0)) {
        String text =
            "w(t)*sqrt(max("
                + rate.toFormula(Scope.variablesOf(equation.componentNames()))
                + ", 0))";
        String motion = equation.components().get(index).diffusions().keySet().iterator().next();
        drivers.add(new Driver(equation.formula(text, Map.of(), weight), 1, Map.of(motion, 1.0)));
      }
    }
    return new VixControls(
        drivers,
        drivers.stream()
            .map(
                driver ->
                    Controls.of(driver, List.of(model.maturity()), simulation, monteCarlo).get(0))
            .toList());
  }

  /** Its sign makes the exponential controls of a Gaussian state grow as that does. */
  private static Curve weight(VixModel model, Curve response) {
    double[] times = new double[TIMES];
    Arrays.setAll(times, index -> model.maturity() * (1 - Math.pow(1 - index / (TIMES - 1.0), 2)));
    double[] values =
        Arrays.stream(times)
            .map(
                time ->
                    -IntStream.range(0, LAGS)
                            .mapToDouble(
                                lag ->
                                    response.value(
                                        model.maturity()
                                            - time
                                            + (lag + 0.5) / LAGS * model.length()))
                            .sum()
                        / LAGS)
            .toArray();
    return Curve.linear("w", times, values);
  }

  public Controls first() {
    return pilots.isEmpty() ? new Controls(0, false, 0, 1) : pilots.get(0);
  }

  int count() {
    return drivers.size() * ofEach();
  }

  Sampling addedTo(Sampling sampling) {
    Sampling all = sampling;
    for (Driver driver : drivers) {
      all = driver.addedTo(all);
    }
    return all;
  }

  /** The first of each set is an asset's mean, and there is no asset here. */
  double[][] values(BatchView view) {
    return IntStream.range(0, drivers.size())
        .mapToObj(
            index ->
                pilots
                    .get(index)
                    .values(
                        1 + ofEach(),
                        view.stochasticIntegral(index),
                        view.quadraticVariation(index),
                        0))
        .flatMap(rows -> Arrays.stream(rows).skip(1))
        .toArray(double[][]::new);
  }

  private int ofEach() {
    return Math.min(OF_EACH, MOST_CONTROLS / Math.max(1, drivers.size()));
  }
}
