package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.input.Settings;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Results;
import java.util.List;

/** One command of the command line. */
public interface Command {
  Description description();

  /** Reads and checks the settings. Nothing slow happens until the job is run. */
  Job prepare(Settings settings, Toolkit toolkit);

  default List<Column> columns(Settings settings) {
    return Column.all(description().columns());
  }

  /** A command that is ready to run. */
  @FunctionalInterface
  interface Job {
    void run(Results results);
  }
}
