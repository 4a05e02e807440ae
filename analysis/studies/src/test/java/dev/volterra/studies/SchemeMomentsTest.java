package dev.volterra.studies;

import static dev.volterra.studies.Models.assertWithinError;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

class SchemeMomentsTest {
  /** The gamma kernel as the least that a plugin may give. */
  private record ValuesOnly(Kernel kernel) implements Kernel {
    @Override
    public double value(double time) {
      return kernel.value(time);
    }

    @Override
    public double exponent() {
      return kernel.exponent();
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/scheme-moments.csv")
  @Tag("slow")
  void meetsEveryReferenceRow(ArgumentsAccessor row) {
    check(row, UnaryOperator.identity(), 1);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/scheme-moments.csv")
  @Tag("slow")
  void aKernelOfValuesAloneMeetsThemToo(ArgumentsAccessor row) {
    check(row, ValuesOnly::new, 2);
  }

  private static void check(ArgumentsAccessor row, UnaryOperator<Kernel> wrap, long seed) {
    Kernel kernel =
        wrap.apply(StandardKernels.gamma(row.getDouble(1), row.getDouble(2), row.getDouble(3)));
    int steps = row.getInteger(7);
    Equation equation =
        Models.paper(kernel, row.getDouble(6))
            .withRho(row.getDouble(2))
            .withInitial(row.getDouble(4));
    int paths = steps == 8 ? 100_000 : 20_000;
    Simulation simulation =
        Simulation.of(equation, Models.scheme(row.getString(0)))
            .withHorizon(row.getDouble(5))
            .withSteps(steps)
            .withPaths(paths)
            .withSeed(seed);

    Moments.Result endpoint = Moments.atEndpoint().run(simulation);
    assertWithinError(endpoint.process(0).mean(), row.getDouble(8));
    assertWithinError(endpoint.process(0).variance(), row.getDouble(9));
    assertWithinError(endpoint.memory(0).orElseThrow().mean(), row.getDouble(12));
    assertWithinError(endpoint.memory(0).orElseThrow().variance(), row.getDouble(13));

    double[][] values = new double[4][paths];
    SamplePaths.each(
            path -> {
              int index = (int) path.index();
              values[0][index] = path.process(steps);
              values[1][index] = path.process(steps / 2);
              values[2][index] = path.process(steps - 1);
              values[3][index] = path.memory(steps);
            })
        .run(simulation);
    assertWithinError(mean(values[0]), row.getDouble(8));
    assertWithinError(covariance(values[0], values[0]), row.getDouble(9));
    assertWithinError(covariance(values[0], values[1]), row.getDouble(10));
    assertWithinError(covariance(values[0], values[2]), row.getDouble(11));
    assertWithinError(covariance(values[0], values[3]), row.getDouble(14));
  }

  private static Estimate covariance(double[] one, double[] other) {
    double first = mean(one).value();
    double second = mean(other).value();
    return mean(
        IntStream.range(0, one.length)
            .mapToDouble(i -> (one[i] - first) * (other[i] - second))
            .toArray());
  }

  private static Estimate mean(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return new Estimate(
        mean,
        Math.sqrt(Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum())
            / values.length);
  }
}
