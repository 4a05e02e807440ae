package dev.volterra.cli.internal.output;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.files.Links;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The three standard streams.
 *
 * @param details takes what an array has no room for, as JSON, if a program wants that
 */
public record Terminal(
    InputStream input,
    OutputStream output,
    PrintStream error,
    boolean showsProgress,
    Optional<OutputStream> details) {
  public Terminal(
      InputStream input, OutputStream output, PrintStream error, boolean showsProgress) {
    this(input, output, error, showsProgress, Optional.empty());
  }

  /** Standard error. Its user may close it or stop reading, and has then lost nothing. */
  private static final class Messages extends ChannelStream {
    Messages() {
      super(FileDescriptor.err);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      try {
        super.write(bytes, from, length);
      } catch (IOException e) {
        if (!BrokenPipe.caused(e) && Links.isOpenForWriting(Path.of("/dev/fd/2"))) {
          throw e;
        }
      }
    }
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
        new PrintStream(new Messages(), true, StandardCharsets.UTF_8),
        told.equals("true") || (told.equals("console") && System.console() != null));
  }

  public void say(String kind, String message) {
    error.print(kind + ": " + Words.printable(message) + "\n");
  }

  public boolean lostMessages() {
    return error.checkError();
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
