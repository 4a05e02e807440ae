package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulasTest {
  @Test
  void theMeanOfAComparisonIsAProbability() {
    Outcome outcome =
        Outcome.of("expect --kernel constant --steps 4 --paths 40000 --of 'x > 1' --format csv");
    double normalTail = 0.15865525393145707;
    double error = Math.sqrt(normalTail * (1 - normalTail) / 40_000);
    assertThat(outcome.column("value")[0]).isCloseTo(normalTail, within(4 * error));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "y > 0|false",
        "1 - y - sign(y)|false",
        "if(x < 0, 1, -1) - x|false",
        "if(t < 0.5, 1, 2) - y|false",
        "if(2 > 1, 1 - y, sign(y))|true"
      })
  void onlyALinearDriftHasAnExactMean(String drift, boolean exact) {
    Outcome outcome =
        Outcome.of(
            "moments --kernel constant --steps 4 --paths 10 --endpoint --format csv --drift '"
                + drift
                + "'");
    assertThat(outcome.rows().get(0).get("exact_mean_x").isEmpty()).isEqualTo(!exact);
  }
}
