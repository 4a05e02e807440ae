package dev.volterra.sde.internal.forecast;

import dev.volterra.kernel.internal.Quadrature;
import dev.volterra.sde.Equation;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.formula.Body;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * How the noise after a time spreads the state at later ones. With G(a, j; t) for what a unit of
 * component j's noise adds to slot a after a lag t, and q(j, k) for the rate at which two
 * components' noises covary, the covariance of a and b at the lag u is the sum of ∫ G(a, j) G(b, k)
 * q(j, k; u − t) dt. One thread owns it.
 */
public final class Spread {
  private final List<Equation> components;
  private final Response response;

  /** By component, the drifts with which the equation answers its noise. */
  private final Map<Integer, double[][]> drifts = new HashMap<>();

  /** By slot and component, what those drifts add to G at each cell's middle. */
  private final Map<List<Integer>, double[]> answers = new HashMap<>();

  /** Its cells stop at each of these lags, and at the last of them. */
  public Spread(Equation equation, double[] lags) {
    components = equation.components();
    response = new Response(equation, new LinearDrift(equation), Arrays.stream(lags));
  }

  /** The middle of each cell of lags. */
  public double[] middles() {
    return IntStream.range(0, response.cells()).mapToDouble(response::middle).toArray();
  }

  /** By cell, the mean of G(a, j). */
  public double[] means(int a, int j) {
    double[] means = answer(a, j).clone();
    for (int cell = 0; a / 2 == j && cell < means.length; cell++) {
      means[cell] += mean(a, cell);
    }
    return means;
  }

  private double mean(int slot, int cell) {
    double from = response.start(cell);
    double to = response.start(cell + 1);
    return response.mass(slot, from, to) / (to - from);
  }

  /** By cell, the integral of G(a, j) G(b, k). */
  public double[] masses(int a, int j, int b, int k) {
    double[] one = answer(a, j);
    double[] other = answer(b, k);
    double[] masses = new double[response.cells()];
    for (int cell = 0; cell < masses.length; cell++) {
      double from = response.start(cell);
      double to = response.start(cell + 1);
      masses[cell] =
          one[cell] * other[cell] * (to - from)
              + (a / 2 == j && other[cell] != 0 ? other[cell] * response.mass(a, from, to) : 0)
              + (b / 2 == k && one[cell] != 0 ? one[cell] * response.mass(b, from, to) : 0)
              + (a / 2 == j && b / 2 == k ? product(a, b, from, to) : 0);
    }
    return masses;
  }

  /** The integral of the product of two slots' own kernels. */
  private double product(int a, int b, double from, double to) {
    DoubleUnaryOperator both = lag -> value(a, lag) * value(b, lag);
    if (Masses.isFar(from, to)) {
      return Masses.gauss(both, from, to);
    }
    return a == b && a % 2 == Body.PROCESS
        ? components.get(a / 2).kernel().squareIntegral(from, to)
        : Quadrature.integrate(both, exponent(a) + exponent(b), from, to);
  }

  private double value(int slot, double lag) {
    Equation component = components.get(slot / 2);
    return slot % 2 == Body.PROCESS
        ? component.kernel().value(lag)
        : Math.exp(-component.rho() * lag);
  }

  private double exponent(int slot) {
    return slot % 2 == Body.PROCESS ? components.get(slot / 2).kernel().exponent() : 0;
  }

  private double[] answer(int slot, int source) {
    double[] own = drifts.computeIfAbsent(source, this::driftsAfter)[slot / 2];
    return answers.computeIfAbsent(
        List.of(slot, source),
        key ->
            Arrays.stream(own).allMatch(value -> value == 0)
                ? own
                : IntStream.range(0, own.length)
                    .mapToDouble(cell -> Lanes.dot(response.weightsAtMiddle(slot, cell), own))
                    .toArray());
  }

  /** A singular kernel enters by its mean over each cell. */
  private double[][] driftsAfter(int source) {
    return response.drifts(
        (slot, cell) -> slot / 2 == source ? mean(slot, cell) : 0, (component, cell) -> 0);
  }
}
