package dev.volterra.io.internal.files;

import java.io.Closeable;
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
public final class AtomicFile implements Closeable {
  private final String name;
  private final Path target;
  private final Path written;
  private final FileChannel channel;

  /** The target is a path that {@link Links#follow} gave. */
  public AtomicFile(String name, Path target) throws IOException {
    this.name = name;
    this.target = target;
    boolean replaces = Files.exists(target);
    if (replaces && !Files.isWritable(target)) {
      throw new AccessDeniedException(name);
    }
    written =
        target.resolveSibling(
            ".volterra-" + Long.toHexString(new SplittableRandom().nextLong()) + ".part");
    Temporaries.keepUntilExit(written);
    channel = FileChannel.open(written, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    if (replaces && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(written, Files.getPosixFilePermissions(target));
    }
  }

  public OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  public UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "cannot write "
            + name
            + ": "
            + UserFiles.reason(cause)
            + "; any earlier file is left as it was",
        cause);
  }

  /** Without this, a power cut after the rename could leave an empty file in place of the old. */
  public void prepare() throws IOException {
    channel.force(true);
    channel.close();
  }

  public void commit() throws IOException {
    Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
    try (FileChannel folder = FileChannel.open(target.resolveSibling("."))) {
      folder.force(true);
    } catch (IOException e) {
      // Windows and some network drives cannot force a folder. The file is whole and in place.
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
    Temporaries.delete(written);
  }
}
