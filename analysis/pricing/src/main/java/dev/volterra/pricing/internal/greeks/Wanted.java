package dev.volterra.pricing.internal.greeks;

import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.Greek;
import dev.volterra.sde.internal.formula.Breakpoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The derivatives that a study was asked for. */
public record Wanted(Set<Greek> greeks, List<Parameter> parameters) {
  public static final Wanted NONE = new Wanted(Set.of(), List.of());

  /** The size of a parameter that is 0. */
  private static final double USUAL_SIZE = 0.1;

  /** Gives a study's position at the maturity of an index, with its strikes set by this forward. */
  @FunctionalInterface
  public interface Positions {
    Position at(int maturity, double forward);
  }

  /** A number on which the whole study may depend. */
  public record Parameter(String name, double value, DoubleFunction<Positions> study) {}

  /**
   * A way in which a whole position can move.
   *
   * @param size a change that would be large
   * @param fromBelow whether the derivative may jump here, so that the one from below is wanted
   */
  record Axis(String key, double size, boolean fromBelow, DoubleFunction<Position> shifted) {}

  public Wanted with(Greek... chosen) {
    return new Wanted(Set.copyOf(Arrays.asList(chosen)), parameters);
  }

  public Wanted with(Parameter parameter) {
    Checks.finite("the parameter " + Words.quote(parameter.name), parameter.value);
    return new Wanted(
        greeks,
        Stream.concat(
                parameters.stream().filter(each -> !each.name.equals(parameter.name)),
                Stream.of(parameter))
            .toList());
  }

  public boolean isEmpty() {
    return greeks.isEmpty() && parameters.isEmpty();
  }

  /** Those of the maturity and of the parameters, for the study's maturity of this index. */
  List<Axis> axes(Position base, int index) {
    List<Axis> axes = new ArrayList<>();
    double maturity = base.maturity();
    if (greeks.contains(Greek.MATURITY)) {
      axes.add(
          new Axis(
              Greek.MATURITY.key(),
              maturity,
              jumpsAtMaturity(base),
              shift -> base.until(maturity + shift)));
    }

    for (Parameter each : parameters) {
      axes.add(
          new Axis(
              "d_" + each.name,
              each.value == 0 ? USUAL_SIZE : Math.abs(each.value),
              false,
              shift -> each.study.apply(each.value + shift).at(index, base.forward())));
    }
    return axes;
  }

  /** A fitted curve has a step at every expiry, and holds its value up to and including that. */
  private static boolean jumpsAtMaturity(Position base) {
    double maturity = base.maturity();
    double near = 1e-6 * maturity;
    Asset asset = base.asset();
    DoubleUnaryOperator logUnit = time -> Math.log(asset.forward(time) * asset.discount(time));
    DoubleUnaryOperator logDiscount = time -> Math.log(asset.discount(time));
    return Stream.of(logUnit, logDiscount)
            .mapToDouble(
                log ->
                    log.applyAsDouble(maturity + near)
                        - 2 * log.applyAsDouble(maturity)
                        + log.applyAsDouble(maturity - near))
            .anyMatch(bend -> Math.abs(bend) > 1e-4 * near + 1e-14)
        || Stream.concat(
                Stream.of(asset.volatility()),
                base.simulation().equation().components().stream()
                    .map(each -> each.initial().meanCurve()))
            .flatMapToDouble(
                function -> Arrays.stream(Breakpoints.jumps(function, maturity + near)))
            .anyMatch(time -> time > maturity - near);
  }
}
