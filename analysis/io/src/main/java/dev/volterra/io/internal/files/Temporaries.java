package dev.volterra.io.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Files to remove if the JVM ends before their users do, as on Ctrl-C. Java's own list of such
 * files never shrinks, which would not suit a long-lived program.
 */
public final class Temporaries {
  private static final Set<Path> FILES = ConcurrentHashMap.newKeySet();

  static {
    try {
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> FILES.forEach(file -> file.toFile().delete())));
    } catch (IllegalStateException e) {
      // The JVM is ending already, and waits for the hook that uses these files.
    }
  }

  private Temporaries() {}

  public static void keepUntilExit(Path file) {
    FILES.add(file);
  }

  public static void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
    FILES.remove(file);
  }
}
