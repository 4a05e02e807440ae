package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulateColumnsTest {
  private static final String ROUGH =
      "simulate --kernel fractional:hurst=0.1 --steps 10 --paths 2 --format csv";

  @ParameterizedTest
  @ValueSource(
      strings = {"w", "s --volatility 0.2*exp(x) --correlation -0.5", "s,w --volatility exp(x)"})
  void everyKeepsRowsOfThePlainPathsAndTheLast(String with) {
    List<String> plain = Outcome.of(ROUGH).text().lines().toList();
    List<String> all = Outcome.of(ROUGH + " --with " + with).text().lines().toList();
    IntStream.range(0, plain.size())
        .forEach(row -> assertThat(all.get(row)).startsWith(plain.get(row) + ","));
    assertThat(all.get(0)).isEqualTo("path,t,x,y," + with.split(" ", -1)[0]);
    assertThat(Outcome.of(ROUGH + " --every 4 --with " + with).text().lines())
        .containsExactlyElementsOf(
            IntStream.of(0, 1, 5, 9, 11, 12, 16, 20, 22).mapToObj(all::get).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--every 3", "--endpoint"})
  void anAssetThatFollowsOneMotionIsItsExponential(String points) {
    Outcome paths =
        Outcome.of(
            "simulate --component a.kernel=t^-0.3 --component b.kernel=constant --correlations"
                + " a.b=0.5 --correlations asset.b=-1 --correlations asset.a=-0.5 --volatility 0.3"
                + " --spot 100 --rate 0.05 --with w,s --steps 8 --paths 2 --format csv "
                + points);
    assertThat(paths.text()).startsWith("path,t,x_a,y_a,x_b,y_b,w_a,w_b,s\n");
    double[] times = paths.column("t");
    double[] motion = paths.column("w_b");
    assertThat(times).hasSize(points.equals("--endpoint") ? 2 : 8).endsWith(1);
    assertThat(motion).containsExactly(paths.column("x_b"), within(1e-12));
    assertThat(paths.column("s"))
        .containsExactly(
            IntStream.range(0, times.length)
                .mapToDouble(row -> 100 * Math.exp(0.005 * times[row] - 0.3 * motion[row]))
                .toArray(),
            within(1e-5));
  }

  @Test
  void refusesWhatItCannotGive() {
    Outcome.of("simulate ../docs/examples/rough-heston.toml --scheme ivi --with w")
        .assertFails(2, "--with", "no Brownian path");
    Outcome.of(ROUGH + " --with s").assertFails(2, "--volatility is required");
    Outcome.of(ROUGH + " --every 0").assertFails(2, "--every");
  }
}
