package dev.volterra.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFileTest {
  @TempDir Path folder;

  private DataFile file(String text) throws IOException {
    return DataFile.of(Files.writeString(folder.resolve("-"), text));
  }

  @Test
  void aSeriesComesOldestFirstWithItsDatesAndRemarks() throws IOException {
    DataFile file = file("date,open,close\n2024-01-09,1,4\n2024-01-08,1,NA\n2024-01-05,1,2\n");
    Series series = file.with("column", "close").with("log", "true").with("dt", "1/250").series();
    series.values()[0] = 0;
    assertThat(series.values()).containsExactly(Math.log(2), Math.log(4));
    assertThat(series.step()).isEqualTo(0.004);
    assertThat(series.dates())
        .containsExactly(
            Instant.parse("2024-01-05T00:00:00Z"), Instant.parse("2024-01-09T00:00:00Z"));
    assertThat(series.remarks().notes()).anyMatch(note -> note.contains("dropped 1 missing value"));
    assertThatThrownBy(file::series).hasMessageContaining("choose one with --column");
    assertThatThrownBy(() -> file.with("colum", "1")).hasMessageContaining("column");
  }

  @Test
  void quotesTakeTheirForwardsFromTheKeys() throws IOException {
    Quotes quotes =
        file("expiry,strike,iv\n2024-12-31,100,0.2\n2024-12-31,110,\n")
            .with("valuation-date", "2024-01-01")
            .with("spot", "100")
            .with("rate", "0.05")
            .quotes();
    assertThat(quotes.list()).hasSize(1);
    assertThat(quotes.list().get(0).forward()).isCloseTo(100 * Math.exp(0.05), within(1e-12));
    assertThat(quotes.remarks().notes()).anyMatch(note -> note.contains("1 one-sided"));
  }
}
