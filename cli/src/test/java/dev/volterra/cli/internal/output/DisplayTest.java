package dev.volterra.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volterra.studies.Estimate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisplayTest {
  @ParameterizedTest
  @CsvSource({
    "0.530412, 0.00613, 0.5304",
    "0.53, 0.006, 0.5300",
    "12345.678, 230, 12350",
    "-0.00004, 0.02, 0.000",
    "3.21987e-9, 2e-11, 3.22e-9",
    "8.33663578, 8.2e-7, 8.33663578",
    "0.30000000000000004, 1e-17, 0.3",
    "1.23456789, 0, 1.23457",
    "0, 0.1, 0.00",
    "4e20, 3e19, 4e20"
  })
  void aValueHasTheDigitsThatItsErrorSupports(double value, double error, String shown) {
    assertThat(Figures.supported(value, error)).isEqualTo(shown);
  }

  @Test
  void anOrderIsStatedOnceForEachScheme() {
    Display display = new Display(Column.all("scheme,steps", "order,order_standard_error"), false);
    Rows rows =
        new Rows(
            4,
            (row, cells) ->
                cells
                    .text(row < 2 ? "one" : "two")
                    .integer(row)
                    .estimate(new Estimate(0.504321, 0.012)));
    IntStream.range(0, 4).forEach(row -> display.add(rows, row));
    assertThat(display.rows())
        .containsExactly(
            List.of("one", "0", "0.504", "0.012"),
            List.of("one", "1", "", ""),
            List.of("two", "2", "0.504", "0.012"),
            List.of("two", "3", "", ""));
  }
}
