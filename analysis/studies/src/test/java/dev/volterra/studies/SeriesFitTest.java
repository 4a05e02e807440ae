package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SeriesFitTest {
  private static final Map<String, Double> TRUTH =
      Map.of("mu", 2.0, "lambda", 1.2, "A", 0.384, "B", 1.0, "C", 0.25);

  private static final SeriesFit.Family QUADRATIC =
      values ->
          equation(
              StandardKernels.fractional(0.1), "mu - lambda*y", "sqrt(A*(y - B)^2 + C)", values);

  private static Equation equation(
      Kernel kernel, String drift, String diffusion, Map<String, Double> values) {
    return Equation.of(kernel)
        .withDrift(StateFunction.formula(drift, values))
        .withDiffusion(StateFunction.formula(diffusion, values));
  }

  private static List<double[]> series(
      Equation equation, double horizon, int rows, int substeps, int count) {
    List<double[]> all = new ArrayList<>();
    SamplePaths.each(
            path -> all.add(IntStream.rangeClosed(0, rows).mapToDouble(path::process).toArray()))
        .keepingEvery(substeps)
        .run(
            Models.smart(equation)
                .withHorizon(horizon)
                .withSteps(rows * substeps)
                .withPaths(count)
                .withSeed(77));
    return all;
  }

  private static SeriesFit from(
      double spacing, double[] series, SeriesFit.Family family, Map<String, Double> starts) {
    SeriesFit fit = SeriesFit.of(spacing, series, family);
    for (Map.Entry<String, Double> start : new TreeMap<>(starts).entrySet()) {
      fit = fit.withParameter(start.getKey(), start.getValue());
    }
    return fit;
  }

  private static Estimate estimate(SeriesFit.Result fit, String name) {
    return Objects.requireNonNull(fit.parameters().get(name));
  }

  @Test
  void theConstantKernelGivesEulersLikelihood() {
    SeriesFit.Family family =
        values -> equation(StandardKernels.constant(1), "-lambda*y", "sigma", values);
    double[] x = series(family.at(Map.of("lambda", 1.0, "sigma", 0.5)), 20, 1000, 1, 1).get(0);
    SimpleRegression euler = new SimpleRegression(false);
    IntStream.range(0, 1000).forEach(row -> euler.addData(x[row], x[row + 1] - x[row]));
    double variance = euler.getSumSquaredErrors() / 1000;

    SeriesFit.Result fit = from(0.02, x, family, Map.of("lambda", 5.0, "sigma", 1e-3)).run();

    assertThat(estimate(fit, "lambda").value()).isCloseTo(-euler.getSlope() / 0.02, within(1e-4));
    assertThat(estimate(fit, "sigma").value()).isCloseTo(Math.sqrt(variance / 0.02), within(1e-5));
    assertThat(fit.logLikelihood())
        .isCloseTo(-500 * (Math.log(2 * Math.PI * variance) + 1), within(1e-7));
    assertThat(fit.remarks().all()).isEmpty();
  }

  /** Sampled, this equation is an autoregression with a known innovation. */
  @Test
  void theExponentialKernelGivesItsExactLikelihood() {
    SeriesFit.Family family =
        values -> equation(StandardKernels.exponential(2, 1), "0", "sigma", values);
    double[] x = series(family.at(Map.of("sigma", 3.0)), 100, 400, 1, 1).get(0);
    double variance =
        IntStream.range(0, 400)
                .mapToDouble(row -> Math.pow(x[row + 1] - Math.exp(-0.5) * x[row], 2))
                .sum()
            / 400;

    SeriesFit.Result fit = from(0.25, x, family, Map.of("sigma", 1e3)).run();

    assertThat(estimate(fit, "sigma").value())
        .isCloseTo(Math.sqrt(4 * variance / -Math.expm1(-1)), within(1e-4));
    assertThat(fit.logLikelihood())
        .isCloseTo(-200 * (Math.log(2 * Math.PI * variance) + 1), within(1e-6));
  }

  @Test
  @Tag("slow")
  void aKernelOfOnesOwnIsFittedWithADriftInTimeAndACentre() {
    SeriesFit.Family family =
        values -> {
          double exponent = Objects.requireNonNull(values.get("H")) - 0.5;
          return equation(
                  Kernel.of(exponent, t -> Math.pow(t, exponent) / (1 + 0.1 * t)),
                  "a*sin(t) - y",
                  "sigma",
                  values)
              .withCentre(Objects.requireNonNull(values.get("centre")));
        };
    Map<String, Double> truth = Map.of("H", 0.25, "a", 2.0, "sigma", 0.5, "centre", 3.0);
    double[] x = series(family.at(truth), 20, 1500, 2, 1).get(0);

    SeriesFit.Result fit =
        from(20 / 1500.0, x, family, Map.of("H", 0.4, "a", 1.0, "sigma", 1.0, "centre", 1.0))
            .withoutBiasCorrection()
            .run();

    truth.forEach(
        (name, value) ->
            assertThat(estimate(fit, name).value())
                .as(name)
                .isCloseTo(value, within(3.5 * estimate(fit, name).standardError())));
    assertThat(fit.remarks().warnings()).isEmpty();
  }

  @Test
  @Tag("slow")
  void heavyTailsWidenTheErrorOfTheDiffusion() {
    Random random = new Random(1);
    Models.assertHonest(
        Stream.generate(
                () -> {
                  double[] walk =
                      DoubleStream.generate(
                              () -> random.nextGaussian() * Math.exp(0.5 * random.nextGaussian()))
                          .limit(1000)
                          .toArray();
                  Arrays.parallelPrefix(walk, Double::sum);
                  return estimate(
                      from(
                              1,
                              walk,
                              values -> equation(StandardKernels.constant(1), "0", "sigma", values),
                              Map.of("sigma", 1.0))
                          .run(),
                      "sigma");
                })
            .limit(100)
            .toList());
  }

  @Test
  void itWarnsOfWhatItCannotFit() {
    SeriesFit.Family brownian =
        values -> equation(StandardKernels.constant(1), "-lambda*y", "sigma*more", values);
    double[] rough = FractionalMotion.sample(0.2, 1000, new Random(1));
    double[] fast =
        series(brownian.at(Map.of("lambda", 1.0, "sigma", 1.0, "more", 1.0)), 500, 1000, 16, 1)
            .get(0);
    Map<String, Double> starts = Map.of("lambda", 0.1, "sigma", 1.0, "more", 1.0);

    assertThat(from(1, rough, brownian, starts).run().remarks().warnings().toString())
        .contains("do not determine the parameter 'sigma'", "the residuals are not white");
    assertThat(from(0.5, fast, brownian, starts).run().remarks().warnings().toString())
        .contains("too far apart");
    assertThatThrownBy(
            () ->
                from(
                        1,
                        rough,
                        values -> equation(StandardKernels.constant(1), "0", "a*sqrt(x)", values),
                        Map.of("a", 1.0))
                    .run())
        .hasMessageContaining("at row 1 of the series");
    assertThatThrownBy(
            () ->
                from(1, rough, values -> Equation.of(StandardKernels.fractional(0.7)), starts)
                    .run())
        .hasMessageContaining("H > 1/2");
  }

  @Test
  @Tag("slow")
  void thePapersEquationComesBackWithinItsErrors() {
    Map<String, Double> starts = Map.of("mu", 1.0, "lambda", 1.0, "A", 0.2, "B", 0.5, "C", 0.5);
    List<SeriesFit.Result> fits =
        series(QUADRATIC.at(TRUTH), 100, 5000, 16, 100).parallelStream()
            .map(x -> from(0.02, x, QUADRATIC, starts).run())
            .toList();
    // The bias of the uncorrected method.
    Map<String, Double> allowed =
        Map.of("mu", 0.08, "lambda", 0.05, "A", 0.071, "B", 0.09, "C", 0.005);

    TRUTH.forEach(
        (name, value) -> {
          List<Estimate> found = fits.stream().map(fit -> estimate(fit, name)).toList();
          assertThat(found.stream().mapToDouble(Estimate::value).average().orElseThrow())
              .as(name)
              .isCloseTo(value, within(allowed.getOrDefault(name, 0.0)));
          assertThat(found)
              .as(name)
              .filteredOn(each -> Math.abs(each.value() - value) < 1.96 * each.standardError())
              .hasSizeGreaterThanOrEqualTo(88);
        });
    assertThat(fits).filteredOn(fit -> !fit.remarks().warnings().isEmpty()).hasSizeLessThan(3);
  }

  @Test
  void theManualsExample() {
    double[] observed =
        series(equation(StandardKernels.fractional(0.2), "-2*y", "3", Map.of()), 10, 1000, 4, 1)
            .get(0);

    SeriesFit.Family reverting =
        values ->
            Equation.of(StandardKernels.fractional(0.2))
                .withDrift(StateFunction.formula("-lambda*y", values))
                .withDiffusion(StateFunction.formula("sigma", values));
    SeriesFit.Result fit =
        SeriesFit.of(0.01, observed, reverting)
            .withParameter("lambda", 1)
            .withParameter("sigma", 1)
            .run();

    assertThat(estimate(fit, "sigma").value())
        .isCloseTo(3, within(3 * estimate(fit, "sigma").standardError()));
  }
}
