package dev.volterra.cli;

import dev.volterra.cli.internal.Application;
import dev.volterra.cli.internal.Server;
import dev.volterra.cli.internal.output.Terminal;
import java.util.List;

/** The entry point of the {@code volterra} command. */
public final class Main {
  private Main() {}

  /** Runs the command, and exits with 2 for bad input or 1 for a run that failed. */
  public static void main(String[] arguments) {
    // Guice's generated accessors and source lookups cost more at start than they ever save.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
    // No flag is a date, a path or a database's type, whose converters would load a hundred
    // classes.
    System.setProperty("picocli.converters.excludes", "java.*");

    if (List.of(arguments).equals(List.of(Server.FLAG))) {
      Server.serveProcess();
      System.exit(0);
    }
    int status = new Application(Terminal.ofProcess()).run(arguments);
    if (status != 0) {
      System.exit(status);
    }
  }
}
