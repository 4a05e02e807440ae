package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class MomentsBiasTest {
  private static final Equation BROWNIAN = Equation.of(StandardKernels.constant(1));

  /** Euler's own mean and variance of an Ornstein–Uhlenbeck process are geometric sums. */
  @Test
  void theBiasesAreTheSchemesMomentsLessTheModels() {
    int steps = 32;
    Moments.Result result =
        Moments.alongPath()
            .run(Models.smart(BROWNIAN.withDrift("-2*y").withInitial(5)).withSteps(steps));
    for (int point : new int[] {1, 7, steps}) {
      double time = result.time(point);
      double kept = 1 - 2.0 / steps;
      double variance = (1 - Math.pow(kept, 2 * point)) / (1 - kept * kept) / steps;
      Models.assertWithinError(
          result.process(point).meanBias().orElseThrow(),
          5 * (Math.pow(kept, point) - Math.exp(-2 * time)));
      Models.assertWithinError(
          result.memory(point).orElseThrow().varianceBias().orElseThrow(),
          variance + Math.expm1(-4 * time) / 4);
    }
    assertThat(result.remarks().has(Remark.Kind.BIAS)).isTrue();
    assertThat(
            Moments.atEndpoint()
                .withoutBiasCheck()
                .run(Models.smart(BROWNIAN))
                .process(0)
                .meanBias())
        .isEmpty();
  }

  @Test
  void theDefaultStepsGrowUntilASmallStandardErrorIsTheLargerOne() {
    Moments.Result result =
        Moments.atEndpoint()
            .run(
                Models.smart(BROWNIAN.withDrift("0.5*y").withInitial(100))
                    .withHorizon(3)
                    .withPaths(300));
    Models.assertWithinError(result.process(0).mean(), 100 * Math.exp(1.5));
    assertThat(result.remarks().substeps()).isGreaterThan(1);
    assertThat(result.remarks().warnings()).isEmpty();
  }

  /** Oscillating Brownian motion has the variance σ₊σ₋t (Keilson and Wellner, 1978). */
  @Test
  @Tag("slow")
  void aDiffusionThatJumpsIsRightOnEverySeed() {
    for (int seed = 1; seed <= 8; seed++) {
      Moments.Result result =
          Moments.atEndpoint()
              .withQuantiles(0.25, 0.75)
              .run(Models.smart(BROWNIAN.withDiffusion("if(y > 0, 1, 0.2)")).withSeed(seed));
      Models.assertWithinError(result.process(0).variance(), 0.2);
    }
  }

  /** The square-root process is never negative, and Euler's steps put over 5% of it below 0. */
  @Test
  void aQuantileThatTheStepsMisplaceIsWarnedOf() {
    Equation root =
        BROWNIAN.withDrift("1.5*(0.04 - y)").withDiffusion("0.6*sqrt(max(y, 0))").withInitial(0.04);
    Moments.Result result =
        Moments.atEndpoint().withQuantiles(0.05).run(Models.smart(root).withSteps(256));
    assertThat(result.remarks().warnings())
        .singleElement()
        .asString()
        .contains("0.05 quantile of x");
  }

  @Test
  @Tag("slow")
  void theBiasScattersAsItsErrorSays() {
    Simulation simulation = Models.smart(Models.paper(0.1)).withSteps(64).withPaths(500);
    Models.assertHonest(
        IntStream.range(0, 100)
            .mapToObj(
                seed ->
                    Moments.atEndpoint()
                        .run(simulation.withSeed(seed))
                        .process(0)
                        .varianceBias()
                        .orElseThrow())
            .toList());
  }
}
