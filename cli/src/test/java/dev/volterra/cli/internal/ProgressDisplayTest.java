package dev.volterra.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.volterra.cli.internal.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressDisplayTest {
  private final ByteArrayOutputStream error = new ByteArrayOutputStream();

  @Test
  @Timeout(30)
  void drawsABarAndThenErasesIt() throws InterruptedException {
    try (ProgressDisplay display = started(true, Duration.ZERO)) {
      // The library draws on a thread of its own, which swallows any failure.
      while (!error.toString(UTF_8).contains("25%")) {
        Thread.sleep(10);
      }
      display.update(400, 400);
      assertThat(error.toString(UTF_8)).contains("100/400").endsWith(" \r").doesNotContain("\n");
    }
  }

  @Test
  void staysSilentOffATerminalAndOnShortRuns() {
    started(false, Duration.ZERO).close();
    started(true, Duration.ofDays(1)).close();
    assertThat(error.toString(UTF_8)).isEmpty();
  }

  private ProgressDisplay started(boolean onTerminal, Duration patience) {
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintStream(error, true, UTF_8),
            onTerminal);
    ProgressDisplay display = new ProgressDisplay(terminal, patience);
    display.update(0, 400);
    display.update(100, 400);
    return display;
  }
}
