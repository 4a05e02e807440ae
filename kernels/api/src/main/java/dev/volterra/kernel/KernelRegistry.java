package dev.volterra.kernel;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Services;
import dev.volterra.internal.Words;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.kernel.internal.NamedKernel;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** The kernels that are known by name. It is immutable. */
public final class KernelRegistry {
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_-]+");

  private final SortedMap<String, KernelProvider> providers;

  private KernelRegistry(Collection<? extends KernelProvider> providers) {
    this.providers = Services.byName("kernel", providers, KernelRegistry::checkedName);
  }

  /** Returns the kernels that the thread's context class loader offers as services. */
  public static KernelRegistry discover() {
    return of(Services.load(KernelProvider.class, Services.contextLoader()));
  }

  /**
   * Returns a registry of exactly these providers.
   *
   * @throws InvalidInputException if two have one name
   */
  public static KernelRegistry of(Collection<? extends KernelProvider> providers) {
    return new KernelRegistry(providers);
  }

  /** Returns the providers, in the order of their names. */
  public List<KernelProvider> providers() {
    return List.copyOf(providers.values());
  }

  /** Returns the kernel of a specification such as {@code gamma:alpha=0.7,rho=1.5}. */
  public Kernel parse(String specification) {
    return parse(specification, KernelRegistry::decimal);
  }

  /** Returns the kernel of a specification whose values the given function turns into numbers. */
  public Kernel parse(String specification, ToDoubleFunction<String> evaluator) {
    int colon = specification.indexOf(':');
    String name = (colon < 0 ? specification : specification.substring(0, colon)).strip();
    KernelProvider provider = provider(name);
    String settings = colon < 0 ? "" : specification.substring(colon + 1);
    Map<String, Double> values = new LinkedHashMap<>();
    for (String setting : settings.isBlank() ? List.<String>of() : Words.splitList(settings)) {
      int equals = setting.indexOf('=');
      if (equals < 0) {
        throw new InvalidInputException(
            "expected key=value after '" + name + ":', but found " + Words.quote(setting));
      }
      String key = setting.substring(0, equals).strip();
      double value = evaluator.applyAsDouble(setting.substring(equals + 1).strip());
      if (values.put(key, value) != null) {
        throw new InvalidInputException("the parameter " + Words.quote(key) + " is given twice");
      }
    }
    return create(provider, values);
  }

  /** Returns the kernel of the given name and parameter values. */
  public Kernel create(String name, Map<String, Double> values) {
    return create(provider(name), values);
  }

  private static Kernel create(KernelProvider provider, Map<String, Double> values) {
    StringJoiner settings = new StringJoiner(",", ":", "").setEmptyValue("");
    values.forEach((key, value) -> settings.add(key + "=" + Words.number(value)));
    try {
      Kernel kernel = provider.create(new KernelArguments(provider.parameters(), values));
      return KernelChecks.continued(
          new NamedKernel(kernel, provider.name() + settings, Services.source(provider)));
    } catch (InvalidInputException e) {
      throw new InvalidInputException("kernel " + provider.name() + ": " + e.getMessage(), e);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw new InvalidInputException(
          "the plugin "
              + Services.describe(provider)
              + " failed to make the kernel "
              + provider.name()
              + ": "
              + e,
          e);
    }
  }

  private KernelProvider provider(String name) {
    KernelProvider provider = providers.get(name);
    if (provider == null) {
      throw new InvalidInputException(Words.unknown("kernel", name, providers.keySet()));
    }
    return provider;
  }

  private static String checkedName(KernelProvider provider) {
    String name = provider.name();
    if (name == null || !NAME.matcher(name).matches()) {
      throw new InvalidInputException(
          "the plugin "
              + Services.describe(provider)
              + " names its kernel "
              + Words.quote(String.valueOf(name))
              + "; use letters, digits, hyphens and underscores");
    }
    return name;
  }

  private static double decimal(String text) {
    if (!Words.isDecimal(text)) {
      throw new InvalidInputException("expected a number, but found " + Words.quote(text));
    }
    return Double.parseDouble(text);
  }
}
