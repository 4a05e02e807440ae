package dev.volterra.cli.internal.output;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Optional;

/** Tells a reader that has left from every other failure to write. */
final class BrokenPipe {
  private BrokenPipe() {}

  /** Java gives no error number, only the system's message, which may be in any language. */
  static boolean caused(IOException failure) {
    String message = String.valueOf(failure.getMessage());
    if (File.separatorChar == '\\') {
      // On Windows, Java's own pipes are sockets, which fail in other words.
      return message.contains("pipe");
    }
    // Some shells join a pipeline with sockets, which a reader resets by leaving bytes unread.
    return message.equals("Connection reset by peer")
        || localMessage().filter(message::equals).isPresent();
  }

  /** Breaks a pipe of our own, to hear what this system calls it. */
  private static Optional<String> localMessage() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }
}
