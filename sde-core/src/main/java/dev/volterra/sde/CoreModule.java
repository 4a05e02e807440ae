package dev.volterra.sde;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.OptionalBinder;
import dev.volterra.internal.Services;
import dev.volterra.kernel.KernelModule;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Installs the {@link KernelModule}, and binds the {@link SchemeRegistry} and the {@link
 * NormalGenerator}. Installing it twice is harmless.
 *
 * <p>Add a scheme under its own name with {@code MapBinder.newMapBinder(binder(), String.class,
 * Scheme.class)}, and replace the generator with an {@code OptionalBinder}'s {@code setBinding}.
 */
public final class CoreModule extends AbstractModule {
  /** Creates the module. */
  public CoreModule() {}

  @Override
  protected void configure() {
    install(new KernelModule());
    MapBinder.newMapBinder(binder(), String.class, Scheme.class);
    OptionalBinder.newOptionalBinder(binder(), NormalGenerator.class)
        .setDefault()
        .toInstance(NormalGenerator.ziggurat());
  }

  @Provides
  @Singleton
  static SchemeRegistry registry(Map<String, Scheme> bound) {
    List<Scheme> discovered = Services.load(Scheme.class, Services.contextLoader());
    return SchemeRegistry.of(Services.combine(bound, discovered, Scheme::name));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CoreModule;
  }

  @Override
  public int hashCode() {
    return CoreModule.class.hashCode();
  }
}
