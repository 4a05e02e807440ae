package dev.volterra.io.internal.files;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;

/** The names of users' files, and what to say when one cannot be used. */
public final class UserFiles {
  /** A JVM cannot change its working folder, but the program that it serves can. */
  private static final ThreadLocal<Path> FOLDER = ThreadLocal.withInitial(() -> Path.of(""));

  private UserFiles() {}

  /** Runs an action whose relative names, on this thread, start from the folder. */
  public static <T> T within(Path folder, Supplier<T> action) {
    FOLDER.set(folder);
    try {
      return action.get();
    } finally {
      FOLDER.remove();
    }
  }

  public static Path path(String name) {
    try {
      return FOLDER.get().resolve(name);
    } catch (InvalidPathException e) {
      throw new InvalidInputException(
          Words.quote(name) + " cannot be the name of a file here: " + e.getReason(), e);
    }
  }

  /** The name of a path, which is never that of standard input. */
  public static String name(Path file) {
    return file.toString().equals("-") ? "./-" : file.toString();
  }

  public static String shown(String name) {
    return name.equals("-") ? "standard input" : name;
  }

  public static InvalidInputException unreadable(String name, IOException failure) {
    return new InvalidInputException(
        "cannot read " + shown(name) + ": " + reason(failure), failure);
  }

  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        failure instanceof FileSystemException detailed
            ? detailed.getReason()
            : failure.getMessage());
  }
}
