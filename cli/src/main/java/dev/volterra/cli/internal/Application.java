package dev.volterra.cli.internal;

import com.google.inject.ProvisionException;
import dev.volterra.InvalidInputException;
import dev.volterra.cli.internal.command.Description;
import dev.volterra.cli.internal.output.Provenance;
import dev.volterra.cli.internal.output.Terminal;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.sde.SimulationException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;

/** One invocation of the command. */
public final class Application {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private final Terminal terminal;

  public Application(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Returns the exit code. */
  public int run(String... arguments) {
    try {
      dispatch(arguments);
      // A result whose warnings could not be written must not pass for a sound one.
      return terminal.lostMessages() ? FAILED : 0;
    } catch (RuntimeException | OutOfMemoryError | LinkageError | StackOverflowError e) {
      Throwable cause = e instanceof ProvisionException && e.getCause() != null ? e.getCause() : e;
      terminal.say("error", explain(cause));
      if (List.of(arguments).contains("--debug")) {
        e.printStackTrace(terminal.error());
      }
      return cause instanceof InvalidInputException
              || cause instanceof CommandLine.ParameterException
          ? BAD_INPUT
          : FAILED;
    }
  }

  private void dispatch(String[] arguments) {
    Syntax.requireValues(arguments);
    CommandLine.ParseResult parsed = Syntax.build(arguments).parseArgs(arguments);
    List<CommandLine> chain = parsed.asCommandLineList();
    CommandLine last = chain.get(chain.size() - 1);
    Optional<Description> command = Syntax.command(last);
    if (chain.get(0).isVersionHelpRequested()) {
      terminal.print("volterra " + Provenance.version() + "\n");
    } else if (chain.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
      terminal.print(
          Syntax.usage(last, command.map(each -> schemes(each, last)).orElse(List.of())));
    } else if (command.isPresent()) {
      new Run(command.get(), Syntax.arguments(command.get(), last.getParseResult()), terminal)
          .execute();
    } else if (chain.size() > 1) {
      terminal.print(Syntax.completion(chain.get(0)));
    } else {
      terminal.error().print(Syntax.usage(last, List.of()));
      throw new InvalidInputException("name a command");
    }
  }

  /** Those that the command would take, with the plugins that are named beside --help. */
  private static List<String> schemes(Description command, CommandLine line) {
    if (!command.flags().contains(Flag.SCHEME)) {
      return List.of();
    }
    String[] places =
        line.getParseResult().matchedOptionValue(Flag.PLUGINS.option(), new String[0]);
    try (Plugins plugins = new Plugins(List.of(places))) {
      return plugins.schemes();
    }
  }

  private static String explain(Throwable failure) {
    if (failure instanceof CommandLine.ParameterException mistake) {
      return Syntax.explain(mistake);
    }
    if (failure instanceof OutOfMemoryError) {
      return "the heap is full; ask for less, or raise it with JAVA_OPTS=-Xmx<size>";
    }
    boolean worded =
        failure instanceof InvalidInputException
            || failure instanceof SimulationException
            || failure instanceof UncheckedIOException
            || failure instanceof CancellationException;
    return worded
        ? String.valueOf(failure.getMessage())
        : "unexpected failure: " + failure + "; run with --debug to see where";
  }
}
