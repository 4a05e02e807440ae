package dev.volterra.cli.internal;

import dev.volterra.cli.internal.output.Terminal;
import dev.volterra.studies.Progress;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on a terminal's standard error, for a pass that has outlasted the patience. */
final class ProgressDisplay implements Progress, AutoCloseable {
  private static final int WIDTH = 78;

  private final Terminal terminal;
  private final Duration patience;
  private long started;
  private @Nullable ProgressBar bar;

  ProgressDisplay(Terminal terminal, Duration patience) {
    this.terminal = terminal;
    this.patience = patience;
  }

  @Override
  public void update(long done, long total) {
    if (done == 0 || done == total) {
      close();
      started = System.nanoTime();
    } else if (bar != null) {
      bar.stepTo(done);
    } else if (terminal.showsProgress() && System.nanoTime() - started >= patience.toNanos()) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("paths")
              .setInitialMax(total)
              .startsFrom(done, Duration.ofNanos(System.nanoTime() - started))
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(
                  new DelegatingProgressBarConsumer(
                      line -> terminal.error().print("\r" + line), WIDTH))
              .build();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      terminal.error().print("\r" + " ".repeat(WIDTH) + "\r");
    }
  }
}
