package dev.volterra.internal;

import dev.volterra.InvalidInputException;
import java.io.File;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Finds named services, and refuses two of one name instead of letting the first win. */
public final class Services {
  private Services() {}

  public static <S> List<S> load(Class<S> type, ClassLoader loader) {
    List<S> found = new ArrayList<>();
    try {
      // This module cannot name the services of those that depend on it in its descriptor.
      Services.class.getModule().addUses(type);
      ServiceLoader.load(type, loader).forEach(found::add);
    } catch (ServiceConfigurationError | LinkageError e) {
      String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
      throw new InvalidInputException("a plugin failed to load: " + e.getMessage() + cause, e);
    }
    return found;
  }

  public static <S> SortedMap<String, S> byName(
      String kind, Collection<? extends S> services, Function<S, String> name) {
    SortedMap<String, S> named = new TreeMap<>();
    for (S service : services) {
      S earlier = named.put(name.apply(service), service);
      if (earlier != null) {
        throw new InvalidInputException(
            "two plugins define the "
                + kind
                + " "
                + Words.quote(name.apply(service))
                + ": "
                + describe(earlier)
                + " and "
                + describe(service)
                + "; remove or rename one");
      }
    }
    return named;
  }

  /** The services bound in a map and those discovered; binding a discovered class is harmless. */
  public static <S> List<S> combine(
      Map<String, S> bound, List<S> discovered, Function<S, String> name) {
    List<S> all = new ArrayList<>();
    bound.forEach(
        (key, service) -> {
          if (!key.equals(name.apply(service))) {
            throw new InvalidInputException(
                describe(service)
                    + " is bound as "
                    + Words.quote(key)
                    + " but calls itself "
                    + Words.quote(name.apply(service)));
          }
          all.add(service);
        });
    for (S service : discovered) {
      S same = bound.get(name.apply(service));
      if (same == null || same.getClass() != service.getClass()) {
        all.add(service);
      }
    }
    return all;
  }

  public static ClassLoader contextLoader() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return loader == null ? Services.class.getClassLoader() : loader;
  }

  /** The name of the jar or folder that holds the service's class. */
  public static String source(Object service) {
    CodeSource code = service.getClass().getProtectionDomain().getCodeSource();
    if (code == null || code.getLocation() == null) {
      return service.getClass().getName();
    }
    String path;
    try {
      path = Objects.requireNonNullElse(code.getLocation().toURI().getPath(), "");
    } catch (URISyntaxException e) {
      path = code.getLocation().getPath();
    }
    return path.isEmpty() ? code.getLocation().toString() : new File(path).getName();
  }

  public static String describe(Object service) {
    return service.getClass().getName() + " in " + source(service);
  }
}
