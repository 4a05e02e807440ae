package dev.volterra.cli.internal;

import com.google.common.primitives.Bytes;
import dev.volterra.cli.internal.output.Terminal;
import dev.volterra.io.internal.files.UserFiles;
import java.io.DataInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Runs commands for the Python module, each on a thread of its own, until its input ends.
 *
 * <p>A request is a call's number and a count of texts, as big-endian ints, and then each text with
 * its length in UTF-8. The texts are the working folder, the file that is the standard input or
 * nothing, and the arguments. A count of 0 cancels the call.
 *
 * <p>A reply is a line {@code volterra CALL KIND LENGTH} and so many bytes. The kinds are {@code
 * start}, {@code output}, {@code error}, {@code details}, and last {@code exit} with the code. Any
 * other line is the JVM's own.
 */
public final class Server {
  /** The one argument with which the command serves. It is no part of the promised flags. */
  public static final String FLAG = "--serve-python";

  private final DataInputStream requests;
  private final OutputStream replies;
  private final Map<Integer, Thread> running = new ConcurrentHashMap<>();

  private Server(InputStream requests, OutputStream replies) {
    this.requests = new DataInputStream(requests);
    this.replies = replies;
  }

  /** Serves on the process's own streams, which no plugin may then touch. */
  public static void serveProcess() {
    Server server = new Server(System.in, new FileOutputStream(FileDescriptor.out));
    System.setIn(InputStream.nullInputStream());
    System.setOut(System.err);
    server.serve();
  }

  /** Returns once the requests end, even if calls are still running. */
  private void serve() {
    try {
      while (true) {
        int call = requests.readInt();
        List<String> texts = new ArrayList<>();
        for (int left = requests.readInt(); left > 0; left--) {
          byte[] text = new byte[requests.readInt()];
          requests.readFully(text);
          texts.add(new String(text, StandardCharsets.UTF_8));
        }
        if (texts.isEmpty()) {
          Optional.ofNullable(running.get(call)).ifPresent(Thread::interrupt);
        } else {
          Thread thread = new Thread(() -> answer(call, texts), "volterra-call-" + call);
          thread.setDaemon(true);
          running.put(call, thread);
          reply(call, "start", new byte[0]);
          thread.start();
        }
      }
    } catch (IOException e) {
      // The program that was served has ended.
    }
  }

  private void answer(int call, List<String> texts) {
    PrintStream error = new PrintStream(stream(call, "error"), true, StandardCharsets.UTF_8);
    int status = 1;
    try (InputStream input =
        texts.get(1).isEmpty()
            ? InputStream.nullInputStream()
            : new FileInputStream(texts.get(1))) {
      Terminal terminal =
          new Terminal(
              input, stream(call, "output"), error, true, Optional.of(stream(call, "details")));
      String[] arguments = texts.subList(2, texts.size()).toArray(String[]::new);
      status =
          UserFiles.within(Path.of(texts.get(0)), () -> new Application(terminal).run(arguments));
    } catch (IOException | RuntimeException | Error e) {
      e.printStackTrace(error);
    }
    running.remove(call);
    new PrintStream(stream(call, "exit"), true, StandardCharsets.UTF_8).print(status);
  }

  private OutputStream stream(int call, String kind) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        reply(call, kind, new byte[] {(byte) value});
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        reply(call, kind, Arrays.copyOfRange(bytes, from, from + length));
      }
    };
  }

  private synchronized void reply(int call, String kind, byte[] bytes) throws IOException {
    String line = "\nvolterra " + call + " " + kind + " " + bytes.length + "\n";
    replies.write(Bytes.concat(line.getBytes(StandardCharsets.US_ASCII), bytes));
    replies.flush();
  }
}
