package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "moments --endpoint --drift 2*t --diffusion 0.01|mean|1",
        "expect --of x --drift 2*t --diffusion 0.01|on this grid|1",
        "price --volatility 0.2*sqrt(2*t) --rate 0.5 --log-strikes 0.1,0.2|T = 1|0.2"
      })
  void barsReachTheTruthWhereTheBiasOutweighsTheNoise(String command, String trace, double truth)
      throws IOException {
    double[] bar =
        Page.of(command + " --kernel constant --steps 16 --paths 1000", folder)
            .points("", trace, "markers")
            .get(0);

    assertThat(truth - bar[1]).isGreaterThan(0.02 * truth);
    assertThat((bar[3] - bar[1]) / (truth - bar[1])).isCloseTo(2, within(0.5));
  }

  @Test
  void volatilitiesAreFractionsInTheTitleAsInTheTable() throws IOException {
    assertThat(Page.of("price --kernel constant --volatility 0.25 --strikes 0.9,1", folder).top())
        .contains("run from 0.25 to 0.25")
        .doesNotContain("%");
  }

  @Test
  void aSystemShowsTheCorrelationOfItsProcesses() throws IOException {
    double[] end =
        Page.of(
                "moments --endpoint --steps 8 --correlations a.b=-0.6 --component"
                    + " a.kernel=fractional:hurst=0.1 --component b.kernel=constant --component"
                    + " b.diffusion=5",
                folder)
            .points("Correlations", "a and b", "markers")
            .get(0);

    // With K = t^(H − ½) and 1, it is the motions' times √(2H) / (H + ½).
    assertThat(-0.6 * Math.sqrt(0.2) / 0.6).isBetween(end[2], end[3]);
    assertThat(end[3] - end[2]).isLessThan(0.1);
  }

  @Test
  @Tag("slow")
  void aForecastHasTheDatesAndTheUnitsOfItsSeries() throws IOException {
    Path weekly =
        Files.writeString(
            folder.resolve("weekly.csv"),
            "date,close\n2024-01-05,90\n2024-01-12,120\n2024-01-19,100\n");
    String command =
        "moments --kernel constant --diffusion 0.1 --log --horizon 4 --history " + weekly;

    Page page = Page.of(command, folder);

    List<double[]> band = page.points("Forecast of close", "5 to 95%", "band");
    double[] end = band.get(band.size() - 1);
    assertThat(page.top())
        .contains("geometric mean of close around 2024-02-16", "90% of its futures");
    assertThat(end[0]).isEqualTo(Instant.parse("2024-02-16T00:00:00Z").getEpochSecond());
    assertThat(end[3])
        .isCloseTo(
            100 * Math.exp(1.645 * 0.2),
            within(4 * end[3] * page.outcome().column("se_q95_x")[256]));
    assertThat(page.points("Forecast of close", "past", "line").get(1)[1])
        .isCloseTo(120, within(1e-9));
    assertThat(page.html()).doesNotContain("Mean of the memory", "mean_<wbr>y");
    assertThat(Page.of(command + " --drift -0.01*y", folder).html())
        .contains("Mean of the memory", "mean_<wbr>y");
  }

  @Test
  void aForecastWithoutDatesGoesOnFromTheLastTime() throws IOException {
    Path timed = Files.writeString(folder.resolve("timed.csv"), "t,level\n7,1\n7.5,2\n8,4\n");

    Page page = Page.of("simulate --kernel constant --steps 2 --history " + timed, folder);

    assertThat(page.points("Forecast of level", "path 0", "thin"))
        .extracting(point -> point[0])
        .containsExactly(8.0, 8.5, 9.0);
    assertThat(page.charts()).doesNotContain("memory");
  }

  /**
   * A flat volatility fits at the mean, 0.21. The skews are −0.02 and −0.04 over log(100² / 99²).
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "expiry|2024-04-01|2024-07-01|2024-07-01",
        "Texp,Expiry|0.25,20240401|0.5,20240701|2024-07-01",
        "Texp,Expiry|0.25,4/1/2024|0.5,7/1/2024|7/1/2024",
        "maturity|0.25|0.5|T = 0.5"
      })
  void aCalibrationLeadsWithItsValuesAndItsMisses(
      String header, String first, String second, String named) throws IOException {
    Path quotes =
        Files.writeString(
            folder.resolve("quotes.csv"),
            """
            %s,strike,forward,bid,ask
            %2$s,99,100,0.205,0.225
            %2$s,101.010101,100,0.185,0.205
            %3$s,99,100,0.23,0.24
            %3$s,101.010101,100,0.19,0.2
            """
                .formatted(header, first, second));

    Page page =
        Page.of(
            "calibrate --kernel constant --volatility level --param level=0.4 --fit level --steps 4"
                + " --paths 100 --valuation-date 2024-01-02 --quotes "
                + quotes,
            folder);

    assertThat(page.top())
        .contains(
            "level 0.21",
            "within their spread 25% 1 of 4 quotes",
            "worst miss 0.025 too low strike 99, " + named)
        .doesNotContain("0.4", "points");
    assertThat(
            page.points("Where", "model less mid", "shaded").stream()
                .mapToDouble(point -> point[2])
                .toArray())
        .containsExactly(new double[] {-0.005, 0.015, -0.025, 0.015}, within(1e-5));
    assertThat(page.points("Skew", "market", "dots").get(1)[1])
        .isCloseTo(0.04 / (2 * Math.log(0.99)), within(1e-5));
    assertThat(page.html())
        .contains("Values before the fit")
        .containsPattern(named + ", RMSE [^}]*\"fold\":\"The smile");
  }

  @Test
  void aReportCarriesTheLicencesOfItsScript() throws IOException {
    assertThat(Page.of("simulate --kernel constant", folder).html())
        .contains("Mike Bostock", "Baidu", "Microsoft Corporation", "TERMS AND CONDITIONS FOR USE");
  }

  @ParameterizedTest
  @CsvSource({
    "2024-01-04 16:00, 2024-01-05 16:00, around 2024-01-07 is",
    "2024-01-05 15:55, 2024-01-05 16:00, around 2024-01-05 16:10 is"
  })
  void aForecastEndsOnADayOrAtATimeAsItsRowsDo(String first, String last, String end)
      throws IOException {
    Path closes =
        Files.writeString(
            folder.resolve("closes.csv"), "date,close\n" + first + ",1\n" + last + ",2\n");

    assertThat(
            Page.of("moments --kernel constant --horizon 2 --endpoint --history " + closes, folder)
                .top())
        .contains(end);
  }
}
