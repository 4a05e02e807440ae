package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.extra.ExtraKernels;
import dev.volterra.kernel.internal.Quadrature;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.transform.MemoryTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryTest {
  /** g₀(t) = ξ⁰ + (sin πα / π) ∫ (X(−s) − ξ⁰) (t/s)^α / (s + t) ds, cell by cell. */
  @ParameterizedTest
  @CsvSource({"0.1, 300, 0.01", "0.01, 2, 1e6", "0.49, 37, 1e-9"})
  void theFractionalKernelMeetsItsClosedForm(double hurst, int points, double spacing) {
    double[] past = jagged(points);
    double alpha = hurst + 0.5;
    Initial start =
        Equation.of(StandardKernels.fractional(hurst)).withHistory(spacing, past).initial();

    assertThat(start.mean(0)).isEqualTo(past[points - 1]);
    for (double rows : new double[] {1e-10, 1e-3, 1, 7.3, 1e3, 1e7}) {
      double sum = 0;
      for (int cell = 0; cell < points - 1; cell++) {
        int near = cell;
        double value = past[points - 1 - cell] - past[0];
        double slope = past[points - 2 - cell] - past[points - 1 - cell];
        sum +=
            Quadrature.integrate(
                s -> (value + slope * (s - near)) * Math.pow(rows / s, alpha) / (s + rows),
                -alpha,
                cell,
                cell + 1);
      }
      assertThat(start.mean(rows * spacing))
          .isCloseTo(past[0] + Math.sin(Math.PI * alpha) / Math.PI * sum, within(1e-8));
    }
  }

  @Test
  void aConstantKernelNeedsOnlyTheLastValue() {
    Equation equation = Equation.of(StandardKernels.constant(2)).withDrift("1 - y");
    double[] past = jagged(500);

    SamplePath continued = path(equation.withHistory(0.1, past), 3, 64);
    SamplePath started = path(equation.withInitial(past[499]), 3, 64);

    assertThat(Models.process(continued)).containsExactly(Models.process(started), within(1e-12));
    assertThat(continued.memory(64)).isCloseTo(started.memory(64), within(1e-12));
  }

  @Test
  void theMemoryStartsWhereTheTransformEndsWhicheverWayRhoIsSet() {
    Kernel kernel = StandardKernels.gamma(0.7, 0.5, 1.5);
    double[] past = jagged(1001);
    for (double rho : new double[] {0, 0.5, 3}) {
      double transformed =
          MemoryTransform.of(kernel, rho, new TimeGrid(10, 1000)).toMemory(past)[1000];

      assertThat(path(Equation.of(kernel).withHistory(0.01, past).withRho(rho), 1, 4).memory(0))
          .isCloseTo(transformed, within(1e-7));
    }
  }

  static Stream<Equation> deterministic() {
    return Stream.of(
        Equation.of(StandardKernels.fractional(0.1)).withDrift("2*cos(3*t) - 1.2*y").withRho(1.5),
        Equation.of(StandardKernels.gamma(0.8, 2, 1)).withDrift("2*cos(3*t) - x^2"),
        Equation.of(ExtraKernels.shifted(0.6, 0.05)).withDrift("2*cos(3*t) - y").withRho(0.7));
  }

  @ParameterizedTest
  @MethodSource("deterministic")
  @Tag("slow")
  void anEquationStoppedHalfwayGoesOnAsIfItHadNot(Equation equation) {
    assertContinues(equation);
  }

  @Test
  @Tag("slow")
  void soDoesOneWhoseKernelIsKnownOnlyByItsValues() {
    assertContinues(
        Equation.of(Kernel.of(-0.3, t -> Math.pow(t, -0.3) / (1 + t)))
            .withDrift("2*cos(3*t) - y")
            .withRho(0.7));
  }

  @Test
  void aSystemOfOneIsContinuedAsItsEquationIs() {
    Equation equation = Equation.of(StandardKernels.fractional(0.1)).withDrift("-y");
    Equation system = Equation.system("a").component("a", equation).build();

    assertThat(path(system.withHistory(1, jagged(9)), 1, 4).processes())
        .containsExactly(path(equation.withHistory(1, jagged(9)), 1, 4).processes(), within(1e-12));
  }

  @Test
  void refusesWhatCannotBeContinued() {
    Equation rough = Equation.of(StandardKernels.fractional(0.1));
    Initial foreign = rough.withHistory(1, jagged(9)).initial();

    assertThatThrownBy(() -> Equation.of(StandardKernels.fractional(0.7)).withHistory(1, jagged(9)))
        .hasMessageContaining("H > 1/2");
    assertThatThrownBy(() -> Equation.system("a", "b").component("a", rough.withInitial(foreign)))
        .hasMessageContaining("continues one series");
    assertThatThrownBy(
            () ->
                Equation.system("a", "b")
                    .component("a", rough)
                    .component("b", rough)
                    .build()
                    .withHistory(1, jagged(9)))
        .hasMessageContaining("continues one series");
    assertThatThrownBy(() -> rough.withHistory(1, new double[] {1}))
        .hasMessageContaining("number of values");
    assertThatThrownBy(() -> rough.withHistory(1, new double[] {1, Double.NaN}))
        .hasMessageContaining("the history");
    assertThatThrownBy(
            () -> path(Equation.of(StandardKernels.fractional(0.2)).withInitial(foreign), 1, 4))
        .hasMessageContaining("cannot start an equation with another");
  }

  /** The drift's period is the time of the stop, so that it reads the same t afterwards. */
  private static void assertContinues(Equation model) {
    Equation equation = model.withDiffusion("0").withInitial(0.8);
    double half = 2 * Math.PI / 3;
    double[] gaps = new double[2];
    for (int run = 0; run < gaps.length; run++) {
      int steps = 256 << 3 * run;
      SamplePath whole = path(equation, 2 * half, 2 * steps);
      double[] past = Arrays.copyOf(Models.process(whole), steps + 1);
      SamplePath rest = path(equation.withHistory(half / steps, past), half, steps);
      for (int point = 0; point <= steps; point++) {
        gaps[run] =
            Math.max(gaps[run], Math.abs(rest.process(point) - whole.process(steps + point)));
        gaps[run] = Math.max(gaps[run], Math.abs(rest.memory(point) - whole.memory(steps + point)));
      }
    }

    assertThat(gaps[1]).isLessThan(gaps[0] / 6).isLessThan(3e-4);
  }

  private static SamplePath path(Equation equation, double horizon, int steps) {
    List<SamplePath> paths = new ArrayList<>();
    SamplePaths.each(paths::add)
        .run(Models.smart(equation).withHorizon(horizon).withSteps(steps).withPaths(1));
    return paths.get(0);
  }

  private static double[] jagged(int points) {
    return new Random(1).doubles(points, 2, 3).toArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.03, 0.1, 0.3})
  void theNoteGivesTheVarianceThatForecastsOfSimulatedPathsLack(double hurst) {
    int rows = 32;
    Equation equation = Equation.of(StandardKernels.fractional(hurst));
    double[] weights =
        IntStream.rangeClosed(0, rows)
            .mapToDouble(
                row ->
                    equation
                        .withHistory(
                            1,
                            IntStream.rangeClosed(0, rows)
                                .mapToDouble(at -> at == row ? 1 : 0)
                                .toArray())
                        .initial()
                        .mean(1))
            .toArray();
    SummaryStatistics squares = new SummaryStatistics();
    SamplePaths.each(
            path ->
                squares.addValue(
                    Math.pow(
                        path.process(rows + 1)
                            - IntStream.rangeClosed(0, rows)
                                .mapToDouble(row -> weights[row] * path.process(row))
                                .sum(),
                        2)))
        .run(
            Simulation.of(equation, Schemes.smart())
                .withHorizon(rows + 1)
                .withSteps(rows + 1)
                .withPaths(200_000));

    String note =
        Moments.atEndpoint()
            .withoutBiasCheck()
            .run(
                Simulation.of(equation.withHistory(1, jagged(rows)), Schemes.smart())
                    .withPaths(100))
            .remarks()
            .notes()
            .get(0);

    double kept = 1 / (2 * hurst * Math.pow(Gamma.value(hurst + 0.5), 2)) / squares.getMean();
    double error = kept * Math.sqrt(2.0 / squares.getN());
    assertThat(note).contains("at H = " + hurst);
    // The note rounds to whole percents.
    assertThat(Double.parseDouble(note.replaceAll(".* (\\d+)%.*", "$1")) / 100)
        .isCloseTo(1 - kept, within(0.005 + 4 * error));
  }
}
