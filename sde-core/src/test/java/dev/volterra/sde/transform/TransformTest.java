package dev.volterra.sde.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.TimeGrid;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class TransformTest {
  @Provide
  Arbitrary<Kernel> kernels() {
    KernelRegistry registry = KernelRegistry.discover();
    return Arbitraries.oneOf(
            Arbitraries.doubles().between(0.02, 1).map(alpha -> "fractional:alpha=" + alpha),
            Arbitraries.of(
                "constant:c=2",
                "exponential:rho=3",
                "gamma:alpha=0.7,rho=1.5,c=1.3",
                "mittag-leffler:alpha=0.6,lambda=2",
                "exponentials:c1=1,rate1=1,c2=2,rate2=30",
                "shifted:hurst=0.1,epsilon=0.01"))
        .map(registry::parse);
  }

  @Property(tries = 120, seed = "4")
  void aRoundTripReturnsAnySeries(
      @ForAll("kernels") Kernel kernel,
      @ForAll @Size(min = 2, max = 700) List<@DoubleRange(min = -100, max = 100) Double> values,
      @ForAll boolean repaired) {
    double[] process = values.stream().mapToDouble(Double::doubleValue).toArray();
    MemoryTransform transform =
        MemoryTransform.of(
            kernel, kernel.rho() + (repaired ? 2 : 0), new TimeGrid(2, process.length - 1));
    assertThat(transform.toProcess(transform.toMemory(process), process[0]))
        .containsExactly(process, within(1e-8));
  }

  @Test
  @Tag("slow")
  void aRoundTripHoldsOnALongSeriesOfNoise() {
    double[] process = new Random(1).doubles(300_001, -1, 1).toArray();
    MemoryTransform transform =
        MemoryTransform.of(StandardKernels.fractional(0.1), new TimeGrid(300_000, 300_000));
    assertThat(transform.toProcess(transform.toMemory(process), process[0]))
        .containsExactly(process, within(1e-8));
  }

  @Property(tries = 40, seed = "5")
  void everyOperatorIsLinear(
      @ForAll("kernels") Kernel kernel,
      @ForAll @IntRange(min = 1, max = 300) int steps,
      @ForAll @DoubleRange(min = -5, max = 5) double scale) {
    TimeGrid grid = new TimeGrid(1.5, steps);
    Random random = new Random(steps);
    double[] one = random.doubles(steps + 1, -1, 1).toArray();
    double[] other = random.doubles(steps + 1, -1, 1).toArray();
    MemoryTransform transform = MemoryTransform.of(kernel, grid);
    List<UnaryOperator<double[]>> operators =
        List.of(
            transform::toMemory,
            memory -> transform.toProcess(memory, memory[0]),
            series -> Convolutions.convolve(kernel, grid, series));
    for (UnaryOperator<double[]> operator : operators) {
      assertThat(operator.apply(combine(scale, one, other)))
          .containsExactly(
              combine(scale, operator.apply(one), operator.apply(other)), within(1e-8));
    }
  }

  @Property(tries = 40, seed = "6")
  void integralsAndDerivativesOfPowersMeetTheirClosedForms(
      @ForAll @DoubleRange(min = 0.05, max = 0.95) double order,
      @ForAll @DoubleRange(min = 2, max = 4) double power,
      @ForAll @IntRange(min = 20, max = 500) int steps) {
    TimeGrid grid = new TimeGrid(1, steps);
    double[] series = sample(grid, time -> Math.pow(time, power));
    // Linear interpolation errs by at most h² max|f''| / 8.
    double curvature = power * (power - 1);
    assertThat(Convolutions.fractionalIntegral(order, grid, series))
        .containsExactly(
            integralOfPower(order, power, grid),
            within(curvature / 8 / steps / steps / Gamma.value(1 + order)));
    assertThat(Convolutions.fractionalDerivative(order, grid, series))
        .containsExactly(
            integralOfPower(-order, power, grid),
            within(curvature / 2 * Math.pow(steps, order - 2)));
  }

  @Property(tries = 40, seed = "7")
  void integralsCompose(
      @ForAll @DoubleRange(min = 0.05, max = 1.5) double first,
      @ForAll @DoubleRange(min = 0.05, max = 1.5) double second,
      @ForAll @IntRange(min = 20, max = 500) int steps) {
    TimeGrid grid = new TimeGrid(1, steps);
    double[] series = sample(grid, time -> 1 - Math.cos(time));
    assertThat(
            Convolutions.fractionalIntegral(
                first, grid, Convolutions.fractionalIntegral(second, grid, series)))
        .containsExactly(
            Convolutions.fractionalIntegral(first + second, grid, series),
            within(0.17 / steps / steps));
  }

  @Test
  void aStartAwayFromZeroLeavesItsTrace() {
    TimeGrid grid = new TimeGrid(1, 100);
    double[] line = sample(grid, time -> 3 + time);
    double[] expected = combine(3, integralOfPower(0.4, 0, grid), integralOfPower(0.4, 1, grid));
    MemoryTransform transform = MemoryTransform.of(StandardKernels.fractional(0.1), grid);
    assertThat(transform.toMemory(line)).containsExactly(expected, within(1e-11));
    assertThat(Convolutions.fractionalIntegral(0.4, grid, line))
        .containsExactly(expected, within(1e-11));
    assertThat(transform.extrapolateInitial(expected)).isCloseTo(3, within(grid.step()));
    assertThat(Convolutions.fractionalDerivative(0.5, grid, line)[100])
        .isCloseTo(5 / Math.sqrt(Math.PI), within(1e-11));
    assertThat(MemoryTransform.of(StandardKernels.constant(2), grid).toMemory(line))
        .containsExactly(sample(grid, time -> 1.5 + time / 2), within(1e-12));
  }

  @Test
  void theStochasticConvolutionWeighsEachIncrementByItsCell() {
    double[] result =
        Convolutions.stochastic(
            StandardKernels.exponential(1, 1),
            new TimeGrid(2, 2),
            new double[] {2, 3},
            new double[] {1, -1});
    double first = 1 - Math.exp(-1);
    assertThat(result)
        .containsExactly(
            new double[] {0, 2 * first, 2 * first / Math.E - 3 * first}, within(1e-13));
  }

  private static double[] integralOfPower(double order, double power, TimeGrid grid) {
    return sample(
        grid,
        time ->
            Gamma.value(power + 1)
                / Gamma.value(power + 1 + order)
                * Math.pow(time, power + order));
  }

  private static double[] sample(TimeGrid grid, DoubleUnaryOperator function) {
    return IntStream.rangeClosed(0, grid.steps()).mapToDouble(grid::time).map(function).toArray();
  }

  private static double[] combine(double scale, double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> scale * one[i] + other[i]).toArray();
  }
}
