package dev.volterra.pricing.internal.vix;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.internal.Route;
import dev.volterra.pricing.internal.fourier.AffineAsset;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.VolatilityScale;
import dev.volterra.sde.internal.forecast.LinearDrift;
import dev.volterra.sde.internal.formula.Body;
import dev.volterra.sde.internal.formula.BoundFunction;
import dev.volterra.sde.internal.formula.Breakpoints;
import dev.volterra.sde.internal.formula.Quadratic;
import dev.volterra.sde.internal.formula.Radical;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model whose VIX has a closed form on each path: VIX²(T) = (1/Δ) ∫ E[v²(T + u) | F_T] du.
 *
 * <p>Under a linear drift the state's conditional mean is known, and so is its covariance if the
 * rates at which the noises covary are at most quadratic. Those two settle the mean of v² if the
 * state is Gaussian, or if v² is at most quadratic.
 */
public final class VixModel {
  private static final int MOST_GAUSSIAN_VARIABLES = 3;

  private final StateFunction volatility;
  private final Equation equation;
  private final double maturity;
  private final double length;
  private final Optional<AffineAsset> heston;
  private final boolean gaussian;
  private boolean assumes;

  /** Two components, the first no later than the second. */
  record Pair(int one, int other) {}

  /**
   * Recognises the model.
   *
   * @throws InvalidInputException with the reason, if its VIX has no such form
   */
  public VixModel(Asset asset, Equation equation, double maturity, double length) {
    volatility = asset.volatility();
    this.equation = equation;
    this.maturity = maturity;
    this.length = length;
    heston = Route.heston(asset, equation);
    try {
      new LinearDrift(equation);
    } catch (InvalidInputException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
    boolean additive =
        equation.components().stream()
            .flatMap(component -> component.diffusions().values().stream())
            .noneMatch(diffusion -> diffusion.readsProcess() || diffusion.readsMemory());
    gaussian =
        additive
            && heston.isEmpty()
            && (squareOfVolatility(maturity + length / 2).isEmpty() || assumes);
    assumes &= !gaussian;
    if (gaussian && slots().length > MOST_GAUSSIAN_VARIABLES) {
      throw refusal(
          "the volatility is not quadratic, and reads more than "
              + MOST_GAUSSIAN_VARIABLES
              + " variables");
    }
  }

  public static InvalidInputException refusal(String reason) {
    return new InvalidInputException(
        "the VIX of this model has no closed form, as "
            + reason
            + ". It needs a linear drift, and then either a diffusion that reads no state, or a"
            + " volatility and a diffusion whose squares are at most quadratic");
  }

  /** Refuses at once what {@link #square} would, as far as the middle of the window shows it. */
  public void requireClosedForm() {
    if (!gaussian) {
      variance(maturity + length / 2);
      pairs().forEach(pair -> rate(pair, maturity + length / 2));
    }
  }

  /** The square of the VIX on each path, at this fineness. */
  public VixSquare square(Fineness fineness) {
    double end = maturity + length;
    DoubleStream stops =
        Stream.concat(
                Stream.of(volatility),
                equation.components().stream()
                    .flatMap(
                        each ->
                            Stream.concat(
                                Stream.of(each.drift(), each.initial().meanCurve()),
                                each.diffusions().values().stream())))
            .flatMapToDouble(
                each ->
                    DoubleStream.concat(
                        Arrays.stream(Breakpoints.inTime(each)),
                        Arrays.stream(Breakpoints.jumps(each, end))))
            .map(time -> time - maturity);
    Window window = new Window(length, stops, fineness.nodes());
    return gaussian
        ? GaussianSquare.of(this, window, fineness.points())
        : QuadraticSquare.of(this, window);
  }

  Equation equation() {
    return equation;
  }

  StateFunction volatility() {
    return volatility;
  }

  double maturity() {
    return maturity;
  }

  double length() {
    return length;
  }

  /** The variables over which v² is integrated, which are none if it is quadratic. */
  int dimensions() {
    return gaussian ? slots().length : 0;
  }

  /** Whether a form that it has given holds only if a floor never binds; see {@link Radical}. */
  boolean assumes() {
    return assumes;
  }

  /** The slots that the volatility reads. */
  int[] slots() {
    BoundFunction bound = BoundFunction.of(volatility, equation, 0);
    return IntStream.range(0, 2 * equation.components().size())
        .filter(
            slot ->
                bound.reads(slot)
                    && (slot % 2 == Body.PROCESS
                        || equation.components().get(slot / 2).hasMemory()))
        .toArray();
  }

  List<Pair> pairs() {
    int count = equation.components().size();
    return IntStream.range(0, count)
        .boxed()
        .flatMap(one -> IntStream.range(one, count).mapToObj(other -> new Pair(one, other)))
        .toList();
  }

  Quadratic variance(double time) {
    return squareOfVolatility(time)
        .orElseThrow(
            () ->
                refusal(
                    "the diffusion reads the state, and the square of the volatility "
                        + Words.quote(volatility.toString())
                        + " is not a formula that is at most quadratic"));
  }

  /** The rate at which the noises of two components covary. */
  Quadratic rate(Pair pair, double time) {
    if (heston.isPresent()) {
      return Quadratic.variable(Body.PROCESS).times(Math.pow(heston.get().variance().nu(), 2));
    }
    Quadratic sum = Quadratic.ZERO;
    for (Map.Entry<String, StateFunction> one : diffusions(pair.one).entrySet()) {
      for (Map.Entry<String, StateFunction> other : diffusions(pair.other).entrySet()) {
        double correlation = equation.correlation(one.getKey(), other.getKey());
        if (correlation != 0) {
          sum =
              sum.plus(
                  correlation,
                  product(
                          Radical.of(one.getValue(), pair.one, time),
                          Radical.of(other.getValue(), pair.other, time))
                      .orElseThrow(() -> refusal(describe(one.getValue(), other.getValue()))));
        }
      }
    }
    return sum;
  }

  private static String describe(StateFunction one, StateFunction other) {
    return (one.equals(other)
            ? "the square of the diffusion "
            : "the product of the diffusions " + Words.quote(one.toString()) + " and ")
        + Words.quote(other.toString())
        + " is not a formula that is at most quadratic";
  }

  private Map<String, StateFunction> diffusions(int component) {
    return equation.components().get(component).diffusions();
  }

  private Optional<Quadratic> squareOfVolatility(double time) {
    if (heston.isPresent()) {
      VolatilityScale scale = heston.get().scale();
      return Optional.of(
          Quadratic.variable(Body.PROCESS)
              .times(Math.pow(volatility.value(time, 1, scale.memory()), 2)));
    }
    Optional<Radical> form = Radical.of(volatility, 0, time);
    return product(form, form);
  }

  private Optional<Quadratic> product(Optional<Radical> one, Optional<Radical> other) {
    Optional<Radical> product = one.flatMap(first -> other.flatMap(first::times));
    assumes |= product.filter(Radical::assumed).isPresent();
    return product.flatMap(Radical::polynomial);
  }
}
