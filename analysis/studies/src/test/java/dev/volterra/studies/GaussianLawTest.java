package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.BatchView;
import dev.volterra.sde.Equation;
import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.PathBatch;
import dev.volterra.studies.internal.sampling.CovarianceStatistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * With a constant diffusion X is Gaussian, though its faintest factors are not drawn as normals.
 */
class GaussianLawTest {
  private static final int GRIDS = 2;

  /** The means of z², z⁴, z⁶, and of the indicators of z > 3 and z < −3.5. */
  private static final double[] GAUSSIAN = {1, 3, 15, 0.001349898031630095, 0.00023262907903552504};

  /** The looser the tolerance, the more of the noise is faint. */
  @ParameterizedTest
  @CsvSource({"0.01, 1e-8", "0.1, 1e-4", "0.4, 1e-3"})
  @Tag("slow")
  void theTailsAndMomentsAreGaussianOnCoupledGridsAndInSystems(double hurst, double tolerance) {
    double[] hursts = {hurst, 0.3};
    Equation pair =
        Equation.system("a", "b")
            .component("a", Equation.of(StandardKernels.fractional(hursts[0])))
            .component("b", Equation.of(StandardKernels.fractional(hursts[1])))
            .correlation("a", "b", 0.9)
            .build();
    Covariances sums =
        Sampling.ofPaths()
            .withCoarserGrids(GRIDS - 1)
            .prepare(
                Models.smart(pair).withSteps(4).withPaths(1_000_000).withTolerance(tolerance),
                MonteCarlo.on(BlockRunner.allCores()))
            .gather(
                new CovarianceStatistic(
                    GRIDS * hursts.length * GAUSSIAN.length, 0, batch -> features(batch, hursts)));
    for (int variable = 0; variable < GRIDS * hursts.length * GAUSSIAN.length; variable++) {
      Models.assertWithinError(sums.estimate(variable), GAUSSIAN[variable % GAUSSIAN.length]);
    }
  }

  @Test
  void onlyTheDefaultGeneratorDrawsTheFaintFactorsItsOwnWay() {
    Simulation simulation =
        Models.smart(Equation.of(StandardKernels.fractional(0.1))).withSteps(16).withPaths(10);
    Moments study = Moments.alongPath().withoutBiasCheck();
    MonteCarlo wrapped =
        new MonteCarlo(
            BlockRunner.threads(1), NormalGenerator.ziggurat()::normals, Progress.silent());

    Moments.Result faint = study.run(simulation);
    Moments.Result plain = study.run(simulation, wrapped);

    assertThat(faint.memory(16)).isEqualTo(plain.memory(16));
    assertThat(faint.process(16).mean()).isNotEqualTo(plain.process(16).mean());
  }

  private static double[][] features(PathBatch batch, double[] hursts) {
    while (batch.advance()) {
      // Only the horizon is read.
    }
    List<double[]> rows = new ArrayList<>();
    for (BatchView grid : batch.grids()) {
      for (int component = 0; component < hursts.length; component++) {
        double deviation =
            1 / (Math.sqrt(2 * hursts[component]) * Gamma.value(hursts[component] + 0.5));
        double[] z = Arrays.stream(grid.process(component)).map(x -> x / deviation).toArray();
        Stream.<DoubleUnaryOperator>of(
                x -> x * x,
                x -> x * x * x * x,
                x -> x * x * x * x * x * x,
                x -> x > 3 ? 1 : 0,
                x -> x < -3.5 ? 1 : 0)
            .forEach(feature -> rows.add(Arrays.stream(z).map(feature).toArray()));
      }
    }
    return rows.toArray(double[][]::new);
  }
}
