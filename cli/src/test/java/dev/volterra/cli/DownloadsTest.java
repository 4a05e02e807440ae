package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadsTest {
  private static final String FOLDER = "src/test/resources/downloads/";

  private static Outcome hurst(String file) {
    return Outcome.of("hurst --lags 5 --format csv " + FOLDER + file);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "fred_dot_for_holidays.csv --log!0.4745401!107!dropped 3 missing values",
        "fred_empty_for_holidays.csv --log!0.4745401!107!dropped 3 missing values",
        "yahoo_null_rows.csv --column Close --log!0.5398349!68!dropped 2 missing values",
        "r_write_csv_NA.csv --column value --log --missing drop!0.5365519!107!dropped 3",
        "ecb_series_starts_late.csv --column BBB --log!0.3996818!102!dropped 8",
        "nasdaq_dollar_signs.csv --column Close/Last --log!0.4242916!70!newest row comes first",
        "french_copyright_footer.csv --column Fac-A!0.4146280!110!as a footer",
        "french_second_table_below.csv --column Fac-A!0.4146280!110!as another table",
        "french_sentinel_minus_99_99.csv --missing-code -99.99!0.5529545!109!dropped 1",
        "bundesbank_metadata_under_header.csv --log!0.5836978!110!from line 6 on",
        "date_and_time_columns.csv --column Close --log!0.3354414!60!``",
        "year_month_columns.csv --log!0.3354414!60!``",
        "oxford_man_long_form.csv --column rv5 --log --where Symbol=.BBB!0.6900435!45!``",
        "two_symbols_epoch_blocks.csv --column close --log --where symbol=AA!0.5795262!100!``",
        "series_workbook.xlsx --log!0.4232482!110!``",
        "series_gzipped.csv.gz --log!0.4232482!110!``"
      })
  void givesTheHurstExponentOfTheCleanSeries(String file, double hurst, int points, String note) {
    Outcome outcome = hurst(file);
    assertThat(outcome.column("hurst")[0]).isCloseTo(hurst, within(1e-7));
    assertThat(outcome.column("points")).containsExactly(points);
    assertThat(outcome.error()).contains(note);
  }

  @ParameterizedTest
  @ValueSource(strings = {"trade_date", "epoch_ms", "compact_datetime"})
  void readsFromTheBottomWhenTheNewestRowIsFirst(String kind) {
    Outcome outcome =
        Outcome.of(
            "transform --kernel fractional:hurst=0.1 --dt 1 --format csv "
                + FOLDER
                + kind
                + "_newest_first.csv");
    double[] memory = outcome.column("y");
    assertThat(outcome.column("x")).startsWith(100.6);
    assertThat(memory[1]).isCloseTo(118.228646, within(1e-6));
    assertThat(memory[memory.length - 1]).isCloseTo(616.933519, within(1e-6));
  }

  @Test
  void aCodeForMissingDrawsAWarningThatNamesItsRow() {
    assertThat(hurst("french_sentinel_minus_99_99.csv --column Fac-A").error())
        .contains("warning: line 52", "--missing-code -99.99");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "two_symbols_epoch_blocks.csv --column close!--where symbol=AA",
        "oxford_man_long_form.csv --column rv5!--where Symbol=.AAA",
        "r_write_csv_NA.csv --column value!--missing drop"
      })
  void aRefusalNamesTheWayForward(String file, String flag) {
    hurst(file).assertFails(2, flag);
  }
}
