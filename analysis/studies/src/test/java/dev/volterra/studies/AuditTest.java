package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.TimeGrid;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Biases that a grid and its coarser ones all miss. Java functions do not tell where they jump. */
class AuditTest {
  private static final Equation BROWNIAN = Equation.of(StandardKernels.constant(1));

  /** A pulse between the points of every grid of up to 256 steps, which moves the mean to 0.1. */
  private static final Simulation PULSE =
      Models.smart(
          BROWNIAN
              .withDiffusion("0.2")
              .withDrift((t, y) -> t > 0.502 && t <= 0.503 ? 100 * (1 + 0 * y) : 0));

  private static final Functional PROCESS = Functional.formula("x");

  @Test
  void givenStepsDrawAWarningWhoseAdviceWorks() {
    Simulation jump =
        Models.smart(BROWNIAN.withDiffusion("0.1").withDrift((t, y) -> t > 0.26 ? 2 : 1))
            .withPaths(200);
    Expectation.Result coarse = Expectation.of(PROCESS).run(jump.withSteps(16));
    Remark warning =
        coarse.remarks().all().stream()
            .filter(each -> each.kind() == Remark.Kind.BIAS)
            .findFirst()
            .orElseThrow();
    assertThat(coarse.value().value()).isCloseTo(1.74, within(4 * coarse.totalError()));

    Expectation.Result fine =
        Expectation.of(PROCESS).run(jump.withSteps(warning.figures().get(Remark.STEPS).intValue()));
    Models.assertWithinError(fine.value(), 1.74);
    assertThat(fine.remarks().warnings()).isEmpty();
  }

  @Test
  void aWindowThatNoGridHoldsIsFoundAndRefinedFor() {
    Functional window =
        Functional.ofPath(
            path ->
                IntStream.range(0, path.points())
                        .anyMatch(point -> path.time(point) > 0.502 && path.time(point) < 0.503)
                    ? 1 + path.process(path.points() - 1)
                    : path.process(path.points() - 1));
    Expectation.Result result = Expectation.of(window).run(Models.smart(BROWNIAN).withPaths(200));
    Models.assertWithinError(result.value(), 1);
    assertThat(result.remarks().has(Remark.Kind.REFINED)).isTrue();
    assertThat(result.remarks().warnings()).isEmpty();
  }

  @Test
  @Tag("slow")
  void aMultilevelRunGoesOnToTheGridsThatSeeAPulse() {
    Multilevel.Result result = Multilevel.of(PROCESS, 0.005).fromSteps(8).run(PULSE);
    assertThat(result.value().value()).isCloseTo(0.1, within(4 * 0.005));
  }

  /**
   * The maximum exceeds the end by an exponential variable of mean ½, which no step of 12 can show.
   */
  @Test
  void aMaximumUnderAStrongDriftReachesItsTarget() {
    Multilevel.Result result =
        Multilevel.of(Functional.formula("highest(x) - x"), 0.03)
            .run(Models.smart(BROWNIAN.withDrift("1")).withHorizon(400));
    assertThat(result.reachedTarget()).isTrue();
    assertThat(result.value().value()).isCloseTo(0.5, within(4 * 0.03));
  }

  /** Its probability is exp(−2), and a grid of 256 steps never sees it. */
  @Test
  void anEventWithinTheFirstStepIsBlamedOnTheStepsAndNotThePaths() {
    Remarks remarks =
        Expectation.of(Functional.formula("highest(x - 100*t) > 0.01"))
            .run(Models.smart(BROWNIAN).withSteps(256).withPaths(100_000))
            .remarks();
    assertThat(remarks.all()).extracting(Remark::kind).containsExactly(Remark.Kind.BIAS);
  }

  @Test
  void aBiasOfLowOrderThatIsNotThereDrawsNoWarning() {
    Equation variance =
        Equation.of(StandardKernels.fractional(0.1))
            .withDrift("0.3*(0.02 - x)")
            .withDiffusion("0.3*sqrt(max(x, 0))")
            .withInitial(0.02);
    Expectation.Result result = Expectation.of(PROCESS).run(Models.smart(variance));
    Models.assertWithinError(result.value(), 0.02);
    assertThat(result.remarks().warnings()).isEmpty();
  }

  @Test
  void incrementsOfOneGridStillRunThoughNoFinerGridCanCheckThem() {
    TimeGrid grid = new TimeGrid(1, 16);
    NormalGenerator given =
        NormalGenerator.ziggurat().withIncrements(grid, (path, motion) -> new double[16]);
    Moments.Result result =
        Moments.atEndpoint()
            .run(
                Models.smart(BROWNIAN.withDrift("1")).withSteps(16).withPaths(50),
                new MonteCarlo(BlockRunner.threads(1), given, Progress.silent()));
    assertThat(result.process(0).mean().value()).isCloseTo(1, within(1e-12));
    assertThat(result.process(0).meanBias()).isEmpty();
    assertThat(result.remarks().notes()).anyMatch(note -> note.contains("could not be checked"));
  }

  /** The truth is 2 Φ(−1). Of 95% intervals, a share of 0.95 ± 0.022 should cover it. */
  @Test
  @Tag("slow")
  void multilevelIntervalsCoverTheTruth() {
    Multilevel study = Multilevel.of(Functional.formula("highest(x) > 1"), 0.01);
    long covered =
        IntStream.range(0, 100)
            .mapToObj(seed -> study.run(Models.smart(BROWNIAN).withSeed(seed)))
            .filter(
                result ->
                    Math.abs(result.value().value() - 0.31731050786) < 1.96 * result.totalError())
            .count();
    assertThat(covered).isGreaterThan(95 - 3 * 2);
  }
}
