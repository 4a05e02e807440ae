package dev.volterra.pricing.calibration;

import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.internal.formula.Formula;
import dev.volterra.studies.Simulation;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tells whether two models are known to differ only in their assets, and so have the same paths.
 */
final class SamePaths {
  private SamePaths() {}

  static boolean of(AssetModel one, AssetModel other) {
    Simulation first = one.simulation();
    Simulation second = other.simulation();
    Equation a = first.equation();
    Equation b = second.equation();
    return first.scheme().equals(second.scheme())
        && first.seed() == second.seed()
        && a.componentNames().equals(b.componentNames())
        && a.motions().equals(b.motions())
        && IntStream.range(0, a.components().size())
            .allMatch(index -> ofComponents(a.components().get(index), b.components().get(index)))
        && a.motions().stream()
            .allMatch(
                motion ->
                    a.motions().stream()
                        .allMatch(
                            next -> a.correlation(motion, next) == b.correlation(motion, next)));
  }

  private static boolean ofComponents(Equation a, Equation b) {
    return a.kernel().equals(b.kernel())
        && a.rho() == b.rho()
        && a.centre() == b.centre()
        && Formula.areSame(a.drift(), b.drift())
        && a.diffusions().keySet().equals(b.diffusions().keySet())
        && a.diffusions().entrySet().stream()
            .allMatch(
                each ->
                    Formula.areSame(
                        each.getValue(), b.diffusions().getOrDefault(each.getKey(), b.diffusion())))
        && ofInitials(a.initial(), b.initial());
  }

  private static boolean ofInitials(Initial a, Initial b) {
    if (a.isHistory() || b.isHistory()) {
      return a.equals(b);
    }
    if (a.isCurve() || b.isCurve()) {
      return a.isCurve() == b.isCurve() && Formula.areSame(a.meanCurve(), b.meanCurve());
    }
    // A law has two parameters, and a third value tells its kind.
    return DoubleStream.of(0, 1, 2)
        .allMatch(normal -> a.fromNormal(normal) == b.fromNormal(normal));
  }
}
