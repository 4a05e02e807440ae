package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.io.internal.input.Settings;
import java.util.List;

/**
 * One command of the command line. Guice builds the one that is named, and injects what its
 * constructor asks for. Its {@link Description} is a constant, listed in {@link Commands}, so that
 * help needs no injector.
 */
public interface Command {
  List<Column> columns(Settings settings);

  /** Reads and checks the settings. Nothing slow happens until the job is run. */
  Job prepare(Settings settings);

  /** A command that is ready to run. */
  @FunctionalInterface
  interface Job {
    void run(Results results);
  }
}
