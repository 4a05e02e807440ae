package dev.volterra.cli.internal.output;

import dev.volterra.InvalidInputException;
import dev.volterra.cli.internal.input.Flag;
import dev.volterra.cli.internal.input.UserFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.SplittableRandom;

/** A file that is written beside its target, and takes its place only once it is whole. */
final class AtomicFile implements AutoCloseable {
  private final String name;
  private final Path target;
  private final Path written;
  private final FileChannel channel;

  /** Fails at once if the file cannot be written, before any work is lost. */
  AtomicFile(Flag flag, String name) {
    this.name = name;
    try {
      Path path = UserFiles.path(name);
      if (Files.isDirectory(path)) {
        throw new IOException("it is a folder");
      }
      boolean replaces = Files.isRegularFile(path);
      if (Files.exists(path) && !replaces) {
        // A device or a pipe cannot be replaced, and has no contents to keep.
        target = path;
        written = path;
        channel = FileChannel.open(path, StandardOpenOption.WRITE);
        return;
      }
      target = replaces ? path.toRealPath() : path.toAbsolutePath();
      if (replaces && !Files.isWritable(target)) {
        throw new AccessDeniedException(name);
      }
      written =
          target.resolveSibling(
              ".volterra-"
                  + flag.key()
                  + "-"
                  + Long.toHexString(new SplittableRandom().nextLong())
                  + ".part");
      // This also runs on Ctrl-C.
      written.toFile().deleteOnExit();
      channel = FileChannel.open(written, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      if (replaces && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(written, Files.getPosixFilePermissions(target));
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          flag.option() + ": cannot write " + name + ": " + UserFiles.reason(e), e);
    }
  }

  OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  RuntimeException failure(IOException cause) {
    String kept = target.equals(written) ? "" : "; any earlier file is left as it was";
    return new UncheckedIOException(
        "cannot write " + name + ": " + UserFiles.reason(cause) + kept, cause);
  }

  void commit() {
    try {
      channel.close();
      if (!target.equals(written)) {
        Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
      if (!target.equals(written)) {
        Files.deleteIfExists(written);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
