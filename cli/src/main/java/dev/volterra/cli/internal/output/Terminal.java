package dev.volterra.cli.internal.output;

import dev.volterra.internal.Words;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** The three standard streams. */
public record Terminal(
    InputStream input, OutputStream output, PrintStream error, boolean showsProgress) {
  /** Whoever read the result has gone, as head does. */
  public static final class ClosedPipe extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /**
   * System.out would swallow a failure to write. Only the launcher can tell whether standard error
   * is a terminal; that of Windows leaves it to Java's console.
   */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no isTerminal; at worst, a bar is logged.
  public static Terminal ofProcess() {
    String told = System.getProperty("volterra.terminal", "");
    return new Terminal(
        System.in,
        new ChannelStream(FileDescriptor.out),
        new PrintStream(new ChannelStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
        told.equals("true") || (told.equals("console") && System.console() != null));
  }

  public void say(String kind, String message) {
    error.print(kind + ": " + Words.printable(message) + "\n");
  }

  public void print(String text) {
    try {
      output.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      if (!BrokenPipe.caused(e)) {
        throw Destination.standardOutput(this).failure(e);
      }
    }
  }
}
