package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

class CalibrateTest {
  private static final String MODEL = "../docs/examples/calibrate-heston.toml";
  private static final String QUOTES = "../docs/examples/synthetic-quotes.csv";
  private static final String EXAMPLE = "calibrate " + MODEL + " --quotes " + QUOTES;

  @TempDir Path folder;

  @Test
  void theExampleGivesItsParametersBackAndTheSavedFileItsVolatilities() throws IOException {
    Path saved = folder.resolve("fitted.toml");
    Path report = folder.resolve("fit.html");
    Outcome outcome =
        Outcome.of(EXAMPLE + " --format json --save " + saved + " --report " + report);
    Map<String, List<String>> json = leaves(outcome.text());

    assertThat(json.get("/rows/name")).containsExactly("H", "nu", "corr", "rmse", "quotes");
    assertThat(numbers(json, "/rows/value"))
        .containsExactly(new double[] {0.1, 0.35, -0.7, 0, 87}, within(5e-4));
    assertThat(outcome.error()).doesNotContain("warning");
    assertThat(Files.readString(report))
        .contains("The fitted curve xi", "T = 0.05, RMSE", "T = 2, RMSE");

    assertThat(
            Outcome.of(
                    "price "
                        + saved
                        + " --format csv --maturities 2 --log-strikes "
                        + numbers(json, "/quotes/log_strike")[86])
                .column("implied_vol"))
        .containsExactly(
            new double[] {numbers(json, "/quotes/model")[86]},
            within(numbers(json, "/quotes/model_error")[86]));
    assertThat(
            Outcome.of("expect " + saved + " --of xi(0) --paths 2 --steps 1 --format csv")
                .column("value")[0])
        .isEqualTo(numbers(json, "/curve/value")[0]);
    String again =
        String.join("", json.getOrDefault("/reproduce", List.of())).replaceFirst("volterra ", "");
    assertThat(Outcome.of(again + " --format csv").column("value"))
        .containsExactly(numbers(json, "/rows/value"));
  }

  @Test
  void theSavedFileHoldsFlagsAndKeepsTextAsText() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.toml"),
            """
            kernel = "fractional:hurst=0.3"
            initial = "xi(t)"
            diffusion = "\u03bd*sqrt(x)"
            [param]
            "\u03bd" = "2*half"
            half = 0.2
            [price]
            volatility = "sqrt(x)"
            correlation = 0.5
            log-strikes = [-0.1, 0.1]
            [expect]
            of = "x \\"\\n[param]\\\\ \ud83d\ude00"
            """);
    Path saved = folder.resolve("fitted.toml");
    Outcome.of(
            "calibrate "
                + model
                + " --quotes "
                + QUOTES
                + " --maturity-range 1..1 --fit half --fit-curve xi --correlation -0.7 --kernel"
                + " fractional:hurst=0.1 --save "
                + saved)
        .text();
    TomlParseResult toml = Toml.parse(saved);

    assertThat(toml.getString("expect.of")).isEqualTo(Toml.parse(model).getString("expect.of"));
    assertThat(toml.getString(List.of("param", "\u03bd"))).isEqualTo("2*half");
    assertThat(toml.getString("kernel")).isEqualTo("fractional:hurst=0.1");
    double[] smile = Outcome.of("price " + saved + " --format csv").column("implied_vol");
    assertThat(smile[0]).isGreaterThan(smile[1] + 0.02);
  }

  @Test
  void theSavedFileKeepsTheForwardsAndDiscountsOfAChain() throws IOException {
    String model =
        "price "
            + MODEL
            + " --curve xi=step(1:0.04) --spot 80 --rate 0.02+0.04*t --dividend 0.01"
            + " --maturities 0.5,1 --strikes 70,80,90 --format csv --type ";
    StringBuilder chain = new StringBuilder("maturity,strike,type,price\n");
    Stream.of("call", "put")
        .flatMap(type -> Outcome.of(model + type).rows().stream())
        .forEach(row -> chain.append(String.join(",", row.toList().subList(0, 4))).append('\n'));
    Path quotes = Files.writeString(folder.resolve("chain.csv"), chain);
    Path saved = folder.resolve("fitted.toml");

    Outcome.of("calibrate " + MODEL + " --fit nu --quotes " + quotes + " --save " + saved).text();
    Outcome again = Outcome.of("calibrate " + saved + " --quotes " + quotes + " --format csv");

    assertThat(
            Outcome.of("price " + saved + " --maturities 0.5,1 --strikes 70,80,90 --format csv")
                .column("price"))
        .containsExactly(Outcome.of(model + "call").column("price"), within(1e-4));
    assertThat(again.error()).doesNotContain("warning");
  }

  @Test
  void aFailureLeavesEveryFileAsItWas() throws IOException {
    Path model = Files.copy(Path.of(MODEL), folder.resolve("model.toml"));
    Path quotes = Files.copy(Path.of(QUOTES), folder.resolve("quotes.csv"));
    Path earlier = Files.writeString(folder.resolve("fitted.toml"), "earlier");
    String line = "calibrate " + model + " --quotes " + quotes;

    Outcome.of(line + " --save " + model).assertFails(2, "would be overwritten");
    Outcome.of(line + " --out " + quotes).assertFails(2, "would be overwritten");
    Outcome.of(line + " --maturity-range 5..6 --save " + earlier)
        .assertFails(2, "no quote lies within");
    assertThat(earlier).hasContent("earlier");
    assertThat(model).hasSameBinaryContentAs(Path.of(MODEL));
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--fit H,mu | unknown parameter",
        "--fit-curve zeta | no formula calls the curve",
        "--bounds H=0.3..0.1 | from low to high",
        "--bounds H | expected NAME=A..B",
        "--moneyness-range 3 | expected a range",
        "--param H=3 | hurst",
        "--sweep H=0.1,0.2 --save x.toml | several models"
      })
  void mistakesAreNamed(String flags, String message) {
    Outcome.of(EXAMPLE + " " + flags).assertFails(2, message);
  }

  @Test
  @Tag("slow")
  void aSystemIsFittedAndSaved() {
    Path quotes = folder.resolve("quotes.csv");
    Path saved = folder.resolve("fitted.toml");
    String model =
        "../docs/examples/two-factor-bergomi.toml --component b.diffusion.b=1 --correlations"
            + " asset.a=corr";
    Outcome.of("price " + model + " --param corr=-0.7 --accuracy 0.001 --seed 7 --out " + quotes)
        .text();
    double[] fit =
        Outcome.of(
                "calibrate "
                    + model
                    + " --quotes "
                    + quotes
                    + " --param corr=-0.1 --param level=0.3 --fit level,corr --format csv --save "
                    + saved)
            .column("value");

    assertThat(fit[0]).isCloseTo(0.2, within(0.003));
    assertThat(fit[1]).isCloseTo(-0.7, within(0.04));
    assertThat(
            Outcome.of("price " + saved + " --accuracy 0.001 --format csv").column("implied_vol"))
        .containsExactly(
            Outcome.of(
                    "price "
                        + model
                        + " --param corr="
                        + fit[1]
                        + " --param level="
                        + fit[0]
                        + " --accuracy 0.001 --format csv")
                .column("implied_vol"));
  }

  private static double[] numbers(Map<String, List<String>> json, String path) {
    return json.getOrDefault(path, List.of()).stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** The values by their paths, without the indices of arrays. */
  private static Map<String, List<String>> leaves(String text) throws IOException {
    Map<String, List<String>> leaves = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(text)) {
      while (json.nextToken() != null) {
        if (json.currentToken().isScalarValue()) {
          String path = json.getParsingContext().pathAsPointer().toString().replaceAll("/\\d+", "");
          leaves.computeIfAbsent(path, key -> new ArrayList<>()).add(json.getText());
        }
      }
    }
    return leaves;
  }

  @Test
  void pricesOfVixOptionsAreReadBackAndFittedAsTheirOwnMarket() throws IOException {
    String model = " ../docs/examples/rough-bergomi.toml --param H=0.3 --accuracy 0.005";
    Path spx =
        Files.writeString(
            folder.resolve("spx.csv"),
            Outcome.of(
                    "price" + model + " --maturities 0.1 --log-strikes -0.05,0,0.05 --format csv")
                .text());
    Path vix =
        Files.writeString(
            folder.resolve("vix.csv"),
            Outcome.of(
                    "price"
                        + model
                        + " --underlying vix --maturities 0.1 --strikes 0.23,0.3 --format csv")
                .text());
    Path report = folder.resolve("fit.html");

    Map<String, List<String>> json =
        leaves(
            Outcome.of(
                    "calibrate"
                        + model
                        + " --param eta=1 --fit eta --quotes "
                        + spx
                        + " --vix-quotes "
                        + vix
                        + " --format json --report "
                        + report)
                .text());

    assertThat(json.get("/rows/name"))
        .containsExactly("eta", "rmse", "quotes", "vix_rmse", "futures_rmse", "vix_quotes");
    assertThat(numbers(json, "/rows/value"))
        .containsExactly(new double[] {1.9, 0, 3, 0, 0, 2}, within(0.1));
    assertThat(numbers(json, "/futures/model"))
        .containsExactly(numbers(json, "/futures/market"), within(0.002));
    assertThat(Files.readString(report)).contains("futures", "VIX T = 0.1");
  }

  @Test
  void vixQuotesWithoutTheirFuturesAreRefused() throws IOException {
    Path vix =
        Files.writeString(
            folder.resolve("vix.csv"), "T,strike,iv,spot\n0.1,20,0.9,18\n0.1,25,1.1,18\n");

    assertThat(Outcome.of(EXAMPLE + " --vix-quotes " + vix).error())
        .contains("each expiry's future");
  }

  @Test
  void refusalsNameTheRightCure() throws IOException {
    Path serial =
        Files.writeString(
            folder.resolve("serial.csv"),
            "expiry,strike,forward,iv\n45383,100,100,0.2\n45474,100,100,0.2\n");

    Outcome.of("calibrate " + MODEL + " --quotes " + serial)
        .assertFails(2, "format the column as dates");
    Outcome.of(
            Files.readAllBytes(Path.of(MODEL)),
            Outcome.words("calibrate - --vix-quotes - --quotes " + QUOTES))
        .assertFails(2, "the model and --vix-quotes");
  }
}
