package dev.volterra.kernel;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.multibindings.MapBinder;
import dev.volterra.internal.Services;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Binds the {@link KernelRegistry}: the kernels found as services, and those added with {@code
 * MapBinder.newMapBinder(binder(), String.class, KernelProvider.class)} under their own names.
 * Installing it twice is harmless.
 */
public final class KernelModule extends AbstractModule {
  /** Creates the module. */
  public KernelModule() {}

  @Override
  protected void configure() {
    MapBinder.newMapBinder(binder(), String.class, KernelProvider.class);
  }

  @Provides
  @Singleton
  static KernelRegistry registry(Map<String, KernelProvider> bound) {
    List<KernelProvider> discovered = Services.load(KernelProvider.class, Services.contextLoader());
    return KernelRegistry.of(Services.combine(bound, discovered, KernelProvider::name));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KernelModule;
  }

  @Override
  public int hashCode() {
    return KernelModule.class.hashCode();
  }
}
