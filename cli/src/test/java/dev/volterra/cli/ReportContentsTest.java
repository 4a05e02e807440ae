package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reports say and draw, against the columns and against closed forms. */
class ReportContentsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "--of x"})
  void theFilledPointsGiveTheOrder(String kind) throws IOException {
    Page page =
        Page.of(
            "converge --kernel constant --drift -y --diffusion 0 --initial 1 --steps 4..32"
                + " --fit-last 2 --paths 2 "
                + kind,
            folder);

    List<double[]> filled = page.points("", "smart", "markers");
    assertThat(page.top()).contains("on 16 to 32 steps");
    assertThat(page.points("", "smart", "rings")).hasSize(4);
    assertThat(filled).extracting(point -> point[0]).containsExactly(16.0, 32.0);
    assertThat(Math.log(filled.get(0)[1] / filled.get(1)[1]) / Math.log(2))
        .isCloseTo(page.outcome().column("order")[0], within(1e-9));
  }
}
