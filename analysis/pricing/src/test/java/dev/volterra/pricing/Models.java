package dev.volterra.pricing;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.studies.Simulation;
import java.util.Map;

/** Models whose prices are known from elsewhere. */
final class Models {
  static final Asset ROOT =
      Asset.of(StateFunction.formula("sqrt(max(x, 0))")).withCorrelation(-0.7);

  private Models() {}

  static Simulation fractional(double hurst) {
    return Simulation.of(Equation.of(StandardKernels.fractional(hurst)), Schemes.smart());
  }

  static Asset bergomi(double hurst, double eta, double level, double correlation) {
    return Asset.of(
            StateFunction.formula(
                "level*exp(0.5*eta*sqrt(2*H)*gamma(H + 0.5)*x - 0.25*eta^2*t^(2*H))",
                Map.of("eta", eta, "H", hurst, "level", level)))
        .withCorrelation(correlation);
  }

  /** Heston's model for H = ½. */
  static Equation heston(double hurst, double lambda, double nu) {
    return VolterraHeston.of(
            StandardKernels.fractional(hurst), Initial.fixed(0.04), 0.04 * lambda, lambda, nu)
        .equation();
  }

  static double implied(Quote quote) {
    return quote.impliedVolatility().orElseThrow().value();
  }
}
