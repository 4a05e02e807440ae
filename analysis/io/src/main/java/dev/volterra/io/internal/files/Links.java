package dev.volterra.io.internal.files;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;

/** Where a file's name leads: to a place in a folder, or to a descriptor that is already open. */
public final class Links {
  private static final int MOST_LINKS = 40;

  private Links() {}

  /** Follows symbolic links, even to a file that is yet to be made, but stops at a descriptor. */
  public static Path follow(Path name) throws IOException {
    Path path = name.toAbsolutePath();
    for (int link = 0; link < MOST_LINKS; link++) {
      Path folder = path.getParent();
      path = folder == null ? path : folder.toRealPath().resolve(path.getFileName());
      if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
        return path;
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    throw new FileSystemException(name.toString(), null, "its symbolic links form a loop");
  }

  /** Takes a path that has been followed. */
  public static boolean isDescriptor(Path path) {
    return path.toString().matches("(/dev|/proc/\\d+(/task/\\d+)?)/fd/\\d+");
  }

  /** The system shows how a descriptor was opened in the permissions of its link. */
  public static boolean isOpenForWriting(Path descriptor) {
    try {
      return Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
          .contains(PosixFilePermission.OWNER_WRITE);
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
