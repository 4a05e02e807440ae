package dev.volterra.studies;

import static dev.volterra.studies.Models.paths;
import static dev.volterra.studies.Models.process;
import static dev.volterra.studies.Models.smart;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Correction;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.transform.MemoryTransform;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplePathsTest {
  private static final Simulation SIMULATION =
      smart(Models.paper(0.1).withInitial(Initial.normal(0, 1))).withSteps(100);

  @Test
  void aPathDependsOnItsSeedAndIndexAlone() {
    List<SamplePath> many =
        paths(SIMULATION.withPaths(5000), MonteCarlo.on(BlockRunner.threads(7)));
    List<SamplePath> few = paths(SIMULATION.withPaths(5), MonteCarlo.on(BlockRunner.threads(1)));
    assertThat(process(few.get(3))).containsExactly(process(many.get(3)));
    assertThat(many)
        .extracting(SamplePath::index)
        .isEqualTo(LongStream.range(0, 5000).boxed().toList());
    many.addAll(paths(SIMULATION.withPaths(5000).withSeed(2), MonteCarlo.local()));
    assertThat(many.stream().map(path -> path.process(100)).distinct()).hasSize(10_000);
  }

  @Test
  void theMemoryIsTheSameUnderEveryEulerSchemeAndAtTheEndpoint() {
    List<SamplePath> ends = new ArrayList<>();
    SamplePaths.eachEndpoint(ends::add)
        .run(Simulation.of(SIMULATION.equation(), Schemes.naive()).withSteps(100).withPaths(3));
    assertThat(ends.get(2).memory(0))
        .isEqualTo(paths(SIMULATION.withPaths(3), MonteCarlo.local()).get(2).memory(100));
    assertThat(ends.get(2).time(0)).isEqualTo(1);
  }

  @Test
  void objectsCanBeReusedOnOtherGrids() {
    Moments study = Moments.alongPath();
    Estimate before = study.run(SIMULATION.withSteps(1000).withPaths(200)).process(1000).variance();
    assertThat(study.run(SIMULATION.withPaths(200)).points()).isEqualTo(101);
    assertThat(study.run(SIMULATION.withSteps(1000).withPaths(200)).process(1000).variance())
        .isEqualTo(before);
  }

  @Test
  void javaFunctionsGiveThePathsOfTheirFormulas() {
    Equation java =
        SIMULATION
            .equation()
            .withDrift((t, y) -> 2 - 1.2 * y)
            .withDiffusion((t, y) -> Math.sqrt(0.384 * ((y - 0.095) * (y - 0.095)) + 0.0025));
    assertThat(process(paths(smart(java).withSteps(100).withPaths(9), MonteCarlo.local()).get(8)))
        .containsExactly(process(paths(SIMULATION.withPaths(9), MonteCarlo.local()).get(8)));
  }

  @Test
  void aStateThatTurnsNanIsNamedAndNeverHandedOn() {
    Simulation failing =
        smart(
                Equation.of(StandardKernels.constant(1))
                    .withDrift("-1")
                    .withDiffusion("0*sqrt(y)")
                    .withInitial(0.3))
            .withSteps(4);
    List<SamplePath> seen = new ArrayList<>();
    assertThatThrownBy(() -> SamplePaths.each(seen::add).run(failing))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining(
            "the diffusion '0*sqrt(y)' is NaN on path 0 at t = 0.5 with y = -0.2");
    assertThat(seen).isEmpty();
  }

  @Test
  void aCorrectionThatTurnsNanOnOneCellIsNamedToo() {
    Correction faulty = capacity -> cell -> cell.newest()[0] = cell.time() == 0.25 ? Double.NaN : 0;
    Scheme scheme =
        new Scheme() {
          @Override
          public String name() {
            return "faulty";
          }

          @Override
          public StepRule rule(Equation equation, TimeGrid grid) {
            return StepRule.integrated().withCorrection(faulty);
          }
        };
    assertThatThrownBy(
            () -> paths(Simulation.of(Models.paper(0.1), scheme).withPaths(1), MonteCarlo.local()))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("the newest cell is NaN on path 0 at t = 0.25");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.5})
  void theTransformOfTheProcessTendsToItsMemory(double rho) {
    Kernel kernel = StandardKernels.gamma(0.7, rho, 1.3);
    IntToDoubleFunction distance =
        steps -> {
          Simulation simulation =
              smart(Models.paper(kernel, 1).withInitial(0.8)).withSteps(steps).withPaths(40);
          MemoryTransform transform = MemoryTransform.of(kernel, simulation.grid());
          return Math.sqrt(
              paths(simulation, MonteCarlo.local()).stream()
                  .flatMapToDouble(
                      path -> {
                        double[] memory = transform.toMemory(process(path));
                        return IntStream.rangeClosed(0, steps)
                            .mapToDouble(k -> Math.pow(memory[k] - path.memory(k), 2));
                      })
                  .average()
                  .orElseThrow());
        };
    // The noise within cells gives order 1/2: a sixteenth of the step, a quarter of the distance.
    assertThat(distance.applyAsDouble(4096) / distance.applyAsDouble(256)).isBetween(0.15, 0.35);
    assertThat(distance.applyAsDouble(4096)).isLessThan(0.01);
  }
}
