package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.SchemeRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The paper's model, and assertions in standard errors. */
final class Models {
  private Models() {}

  static Equation paper(double hurst) {
    return paper(StandardKernels.fractional(hurst), 1);
  }

  static Equation paper(Kernel kernel, double eta) {
    return Equation.of(kernel)
        .withDrift("2 - 1.2*y")
        .withDiffusion(eta + "*sqrt(0.384*(y - 0.095)^2 + 0.0025)");
  }

  static Equation classical(double hurst) {
    return Equation.of(StandardKernels.fractional(hurst))
        .withDrift("2 - 1.2*x")
        .withDiffusion("sqrt(0.384*(x - 0.095)^2 + 0.0025)");
  }

  static Simulation smart(Equation equation) {
    return Simulation.of(equation, Schemes.smart());
  }

  static Scheme scheme(String name) {
    return SchemeRegistry.discover().get(name);
  }

  static void assertWithinError(Estimate estimate, double exact) {
    assertWithinError(estimate, exact, 0);
  }

  /** Four standard errors, the reference's own included, and rounding where there is no noise. */
  static void assertWithinError(Estimate estimate, double reference, double referenceError) {
    assertThat(estimate.value())
        .isCloseTo(
            reference,
            within(
                4 * Math.hypot(estimate.standardError(), referenceError)
                    + 1e-14 * Math.abs(reference)));
  }

  /** The spread of estimates over seeds equals their mean standard error, within its own noise. */
  static void assertHonest(List<Estimate> estimates) {
    double mean = estimates.stream().mapToDouble(Estimate::value).average().orElseThrow();
    double spread =
        estimates.stream().mapToDouble(each -> Math.pow(each.value() - mean, 2)).sum()
            / (estimates.size() - 1);
    double claimed =
        estimates.stream()
            .mapToDouble(each -> Math.pow(each.standardError(), 2))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(spread / claimed))
        .isCloseTo(1, within(4 / Math.sqrt(2.0 * estimates.size())));
  }

  static List<SamplePath> paths(Simulation simulation, MonteCarlo monteCarlo) {
    List<SamplePath> paths = new ArrayList<>();
    SamplePaths.each(paths::add).run(simulation, monteCarlo);
    return paths;
  }

  static double[] process(SamplePath path) {
    return IntStream.range(0, path.points()).mapToDouble(path::process).toArray();
  }
}
