package dev.volterra.cli.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Services;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.files.UserFiles;
import dev.volterra.kernel.KernelProvider;
import dev.volterra.sde.Scheme;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The jars given with --plugins. Each is tried first on its own, so that a failure names it. */
final class Plugins implements AutoCloseable {
  private final List<Path> jars = new ArrayList<>();
  private final Map<String, Path> owners = new HashMap<>();
  private final URLClassLoader loader;

  Plugins(List<String> places) {
    List<List<Path>> groups = places.stream().map(Plugins::jarsAt).toList();
    groups.stream().flatMap(List::stream).distinct().forEach(jars::add);
    loader =
        new URLClassLoader(
            jars.stream().map(Plugins::url).toArray(URL[]::new), Plugins.class.getClassLoader());
    jars.forEach(this::tryServices);
    for (int place = 0; place < places.size(); place++) {
      // Other jars in a folder may be the plugins' libraries.
      if (Collections.disjoint(groups.get(place), owners.values())) {
        throw new InvalidInputException(
            "--plugins: "
                + places.get(place)
                + " offers no kernel or scheme; a plugin lists its provider in META-INF/services/"
                + KernelProvider.class.getName()
                + ", or its scheme in "
                + Scheme.class.getName()
                + " there");
      }
    }
  }

  ClassLoader loader() {
    return loader;
  }

  /** The names of all schemes, Volterra's and those on the class path included. */
  List<String> schemes() {
    return Services.load(Scheme.class, loader).stream()
        .map(scheme -> Words.printable(scheme.name()))
        .distinct()
        .sorted()
        .toList();
  }

  List<Path> jars() {
    return jars;
  }

  @Override
  public void close() {
    try {
      loader.close();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot close the plugins: " + e.getMessage(), e);
    }
  }

  private void tryServices(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      for (Class<?> service : List.of(KernelProvider.class, Scheme.class)) {
        for (String name : listed(file, service)) {
          Path other = owners.put(name, jar);
          if (other != null && !other.equals(jar)) {
            throw new InvalidInputException(
                "two plugins hold " + name + ": " + other + " and " + jar + "; remove one");
          }
          Object provider =
              loader.loadClass(name).asSubclass(service).getConstructor().newInstance();
          if (provider instanceof KernelProvider kernels) {
            Objects.requireNonNull(kernels.name(), "its name is null");
            Objects.requireNonNull(kernels.parameters(), "its parameters are null");
          }
        }
      }
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | ReflectiveOperationException | LinkageError | RuntimeException e) {
      throw new InvalidInputException(
          "the plugin " + jar + " failed to load: " + Objects.requireNonNullElse(e.getCause(), e),
          e);
    }
  }

  private static List<String> listed(JarFile file, Class<?> service) throws IOException {
    JarEntry entry = file.getJarEntry("META-INF/services/" + service.getName());
    if (entry == null) {
      return List.of();
    }
    try (InputStream in = file.getInputStream(entry)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.replaceFirst("#.*", "").strip())
          .filter(line -> !line.isEmpty())
          .toList();
    }
  }

  private static List<Path> jarsAt(String place) {
    try {
      Path path = UserFiles.path(place).toRealPath();
      if (!Files.isDirectory(path)) {
        return List.of(path);
      }
      try (Stream<Path> files = Files.list(path)) {
        return files
            .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
            .sorted()
            .toList();
      }
    } catch (IOException e) {
      throw UserFiles.unreadable("the plugin " + place, e);
    }
  }

  private static URL url(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw UserFiles.unreadable(jar.toString(), e);
    }
  }
}
