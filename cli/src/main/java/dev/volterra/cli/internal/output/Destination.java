package dev.volterra.cli.internal.output;

import dev.volterra.InvalidInputException;
import dev.volterra.io.internal.files.AtomicFile;
import dev.volterra.io.internal.files.Links;
import dev.volterra.io.internal.files.UserFiles;
import dev.volterra.io.internal.input.Flag;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Where a result or a report goes. */
interface Destination extends Closeable {
  OutputStream stream();

  /** Words a failure to write here. */
  UncheckedIOException failure(IOException cause);

  /** Makes sure of what was written, so that little can go wrong in {@link #commit}. */
  default void prepare() throws IOException {}

  default void commit() throws IOException {}

  static Destination standardOutput(Terminal terminal) {
    return new Direct("to standard output", terminal.output(), false);
  }

  /** Fails at once if the file cannot be written, before any work is lost. */
  static Destination open(Flag flag, String name, Terminal terminal) {
    try {
      Path path = Links.follow(UserFiles.path(name));
      if (Links.isDescriptor(path)) {
        return descriptor(name, path, terminal);
      }
      if (Files.isDirectory(path)) {
        throw new IOException("it is a folder");
      }
      return Files.exists(path) && !Files.isRegularFile(path)
          ? new Direct(
              name, new ChannelStream(FileChannel.open(path, StandardOpenOption.WRITE)), true)
          : new Replaced(new AtomicFile(name, path));
    } catch (IOException e) {
      throw new InvalidInputException(
          flag.option() + ": cannot write " + name + ": " + UserFiles.reason(e), e);
    }
  }

  /** Refuses names of which two lead to one file. */
  static void requireDistinct(boolean saving, List<String> names) {
    Set<Path> seen = new HashSet<>();
    for (String name : names.size() > 1 ? names : List.<String>of()) {
      Path path = UserFiles.path(name);
      try {
        path = Files.isRegularFile(path) ? path.toRealPath() : Links.follow(path);
      } catch (IOException e) {
        // Opening the file says what is wrong with its name.
        continue;
      }
      if (!seen.add(path)) {
        throw new InvalidInputException(
            name
                + " would be overwritten; the input, --out and --report must be different files"
                + (saving ? ", and so must --save" : ""));
      }
    }
  }

  /** Whoever opened the descriptor has chosen whether its file keeps what it had. */
  private static Destination descriptor(String name, Path path, Terminal terminal)
      throws IOException {
    if (!Links.isOpenForWriting(path)) {
      throw new IOException("it is not open for writing");
    }
    if (Files.isSameFile(path, Path.of("/dev/fd/1"))) {
      return new Direct(name, terminal.output(), false);
    }
    if (Files.isSameFile(path, Path.of("/dev/fd/2"))) {
      return new Direct(name, new ChannelStream(FileDescriptor.err), false);
    }
    // Java can reach another descriptor only by opening its file again.
    return new Direct(
        name, new ChannelStream(FileChannel.open(path, StandardOpenOption.APPEND)), true);
  }

  /** An ordinary file, which changes only on a commit. */
  record Replaced(AtomicFile file) implements Destination {
    @Override
    public OutputStream stream() {
      return file.stream();
    }

    @Override
    public UncheckedIOException failure(IOException cause) {
      return file.failure(cause);
    }

    @Override
    public void prepare() throws IOException {
      file.prepare();
    }

    @Override
    public void commit() throws IOException {
      file.commit();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  /** A device, a pipe or a descriptor: it cannot be replaced, so it gets the bytes as they come. */
  record Direct(String name, OutputStream stream, boolean owned) implements Destination {
    @Override
    public UncheckedIOException failure(IOException cause) {
      return new UncheckedIOException(
          "cannot write " + name + ": " + UserFiles.reason(cause), cause);
    }

    @Override
    public void close() throws IOException {
      if (owned) {
        stream.close();
      }
    }
  }
}
