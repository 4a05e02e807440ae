package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.SchemeRegistry;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.TimeGrid;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class TamingTest {
  private static final Equation BROWNIAN = Equation.of(StandardKernels.constant(1));

  /** Without noise, y² = 1 / (2t + 1/y(0)²). From 30, Euler's first step of 1/256 overshoots. */
  private static final Equation STEEP =
      BROWNIAN.withDrift("-y^3").withDiffusion("0").withInitial(Initial.lognormal(2, 1));

  private static final Expectation SQUARE = Expectation.of(Functional.formula("2*x^2"));

  @Test
  void aSchemeThatWasLeftOpenIsTamedAndSaysSo() {
    Simulation open = Simulation.of(STEEP).withSteps(256).withPaths(2000);
    assertThatThrownBy(() -> SQUARE.run(open.withScheme(Schemes.smart())))
        .isInstanceOf(SimulationException.class);

    List<Double> ends = new ArrayList<>();
    Expectation.Result result = SQUARE.run(open);
    assertThat(
            List.of(
                result.remarks(),
                Moments.atEndpoint().run(open).remarks(),
                SamplePaths.eachEndpoint(path -> ends.add(path.process(0))).run(open)))
        .allMatch(
            remarks ->
                remarks.has(Remark.Kind.TAMED) && remarks.scheme().equals(Optional.of("tamed")));
    assertThat(ends).hasSize(2000);
    NormalDistribution normal = new NormalDistribution(null, 2, 1);
    double exact =
        new SimpsonIntegrator()
            .integrate(100_000, log -> normal.density(log) / (1 + Math.exp(-2 * log) / 2), -6, 10);
    assertThat(result.value().value()).isCloseTo(exact, within(4 * result.totalError()));
  }

  @Test
  void aNamedSchemeSurvivesAnExplosionOnACoarserGrid() {
    Simulation named = Models.smart(STEEP.withInitial(12)).withSteps(256).withPaths(100);
    Expectation.Result result = SQUARE.run(named);
    Estimate bias = result.bias().orElseThrow();
    Models.assertWithinError(
        result.value(), 1 / (1 + 1 / 288.0) + bias.value(), bias.standardError());
  }

  @Test
  void aUsersOwnSchemeOfThatNameKeepsIt() {
    Scheme own =
        new Scheme() {
          @Override
          public String name() {
            return "tamed";
          }

          @Override
          public StepRule rule(Equation equation, TimeGrid grid) {
            return StepRule.integrated();
          }
        };
    assertThat(SchemeRegistry.of(List.of(Schemes.tamed(), own)).get("tamed")).isSameAs(own);
  }

  @Test
  void aModelThatTrulyExplodesStillFails() {
    Simulation open =
        Simulation.of(BROWNIAN.withDrift("y^2").withInitial(2)).withSteps(256).withPaths(100);
    assertThatThrownBy(() -> SQUARE.run(open)).isInstanceOf(SimulationException.class);
  }
}
