package dev.volterra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.InvalidInputException;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.sde.Curve;
import dev.volterra.sde.SchemeRegistry;
import dev.volterra.studies.Moments;
import dev.volterra.studies.Simulation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
  private static final ModelFile MODEL =
      ModelFile.parse(
          """
          kernel = "fractional:hurst=H"
          drift = "twice*xi(t)"
          diffusion = 0
          steps = 8
          seed = 9007199254740993
          valuation-date = 2023-02-15
          [param]
          H = 0.5
          a = 1.5
          twice = "2*a"
          [curve.xi]
          times = [0.5, 1]
          values = [1, "a"]
          interpolation = "step"
          [price]
          volatility = 0.2
          spot = 100
          strikes = [90, 100]
          steps = 4
          """);

  private static double endpoint(ModelFile model) {
    return Moments.atEndpoint().run(model.simulation().withPaths(2)).process(0).mean().value();
  }

  @Test
  void givesWhatTheFileSaysAndLeavesTheRestOpen() {
    Simulation simulation = MODEL.simulation();
    assertThat(endpoint(MODEL)).isCloseTo(3 * (0.5 + 0.5 * 1.5), within(1e-12));
    assertThat(simulation.grid().steps()).isEqualTo(8);
    assertThat(simulation.seed()).isEqualTo(9007199254740993L);
    assertThat(simulation.hasFixedPaths()).isFalse();
    assertThat(simulation.hasFixedScheme()).isFalse();
    assertThat(MODEL.asset().forward(1)).isEqualTo(100);
    assertThat(MODEL.parameters())
        .containsExactly(entry("H", 0.5), entry("a", 1.5), entry("twice", 3.0));
    assertThat(MODEL.curves().get("xi").value(0.75)).isEqualTo(1.5);
  }

  @Test
  void aCommandsTableCountsOnlyForThatCommand() {
    assertThat(MODEL.get("strikes")).isEmpty();
    assertThat(MODEL.get("paths")).isEmpty();
    assertThat(MODEL.get("valuation-date")).contains("2023-02-15");
    ModelFile priced = MODEL.withParameter("a", 1).forCommand("price");
    assertThat(priced.get("strikes")).contains("90,100");
    assertThat(priced.simulation().grid().steps()).isEqualTo(4);
    assertThat(endpoint(priced)).isCloseTo(2, within(1e-12));
  }

  @Test
  void changesReachWhatIsDefinedByThemAndLeaveTheOriginal() {
    assertThat(endpoint(MODEL.withParameter("a", 2))).isCloseTo(4 * 1.5, within(1e-12));
    Curve flat = Curve.linear("xi", new double[] {0}, new double[] {7});
    assertThat(endpoint(MODEL.withParameters(Map.of(), flat).with("horizon", "2")))
        .isCloseTo(3 * 7 * 2, within(1e-12));
    assertThat(MODEL.with("steps", "auto").simulation().hasFixedSteps()).isFalse();
    assertThat(MODEL.parameters()).containsEntry("a", 1.5);
  }

  @Test
  void whatIsWrittenReadsBackWithEveryChange(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("model.toml"), "old");
    ModelFile changed =
        MODEL
            .withParameter("a", 1.0 / 3)
            .with("steps", "auto")
            .with("column", "a \"b\"\nout = 'c'");
    changed.write(file);
    ModelFile again = ModelFile.read(file);
    assertThat(again.toToml()).isEqualTo(changed.toToml());
    assertThat(again.parameters()).containsEntry("twice", 2.0 / 3);
    assertThat(again.get("column")).contains("a \"b\"\nout = 'c'");
    assertThat(again.simulation().seed()).isEqualTo(9007199254740993L);
    assertThat(again.forCommand("price").simulation().hasFixedSteps()).isFalse();
    assertThat(again.forCommand("price").get("strikes")).contains("90,100");
    assertThat(folder.toFile().list()).containsExactly("model.toml");
  }

  @Test
  void aSystemCanBeChangedAndWritten() {
    ModelFile pair =
        ModelFile.parse("[component.a]\nkernel = 'constant'")
            .with("component.b.kernel", "constant")
            .with("component.b.diffusion.a", "1")
            .with("component.b.diffusion.b", "2")
            .with("correlations.a.b", "-0.5");
    ModelFile again = ModelFile.parse(pair.toToml());
    assertThat(again.equation().correlation("a", "b")).isEqualTo(-0.5);
    assertThat(again.get("component.b.diffusion.b")).contains("2");
  }

  @Test
  void takesTheKernelsOfARegistry() {
    ModelFile bare = MODEL.withRegistries(KernelRegistry.of(List.of()), SchemeRegistry.discover());
    assertThatThrownBy(bare::equation).hasMessageContainingAll("the model, line 1", "fractional");
  }

  @Test
  void mistakesAreNamed(@TempDir Path folder) {
    assertThatThrownBy(() -> MODEL.withParameter("h", 0.1)).hasMessageContainingAll("'h'", "H");
    assertThatThrownBy(() -> MODEL.withParameter("H", Double.NaN)).hasMessageContaining("finite");
    assertThatThrownBy(() -> MODEL.with("stepz", "1")).hasMessageContaining("steps");
    assertThatThrownBy(() -> MODEL.with("out", "x.csv")).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> ModelFile.parse("horizon = 2024-01-01"))
        .hasMessageContaining("a number");
    assertThatThrownBy(() -> MODEL.forCommand("prise")).hasMessageContaining("price");
    assertThatThrownBy(() -> ModelFile.parse("kernel = 'constant'").asset())
        .hasMessageContaining("volatility is required");
    assertThatThrownBy(() -> ModelFile.read(folder.resolve("none")))
        .hasMessageContaining("no such file");
    assertThatThrownBy(() -> MODEL.write(folder)).isInstanceOf(UncheckedIOException.class);
  }
}
