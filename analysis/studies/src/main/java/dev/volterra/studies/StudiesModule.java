package dev.volterra.studies;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.OptionalBinder;
import dev.volterra.sde.CoreModule;
import org.jspecify.annotations.Nullable;

/**
 * Installs the {@link CoreModule}, and binds {@link MonteCarlo}. Replace its {@link BlockRunner} or
 * its {@link Progress} with an {@code OptionalBinder}'s {@code setBinding}. Installing it twice is
 * harmless.
 */
public final class StudiesModule extends AbstractModule {
  /** Creates the module. */
  public StudiesModule() {}

  @Override
  protected void configure() {
    install(new CoreModule());
    OptionalBinder.newOptionalBinder(binder(), BlockRunner.class)
        .setDefault()
        .toInstance(BlockRunner.allCores());
    OptionalBinder.newOptionalBinder(binder(), Progress.class)
        .setDefault()
        .toInstance(Progress.silent());
    bind(MonteCarlo.class);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StudiesModule;
  }

  @Override
  public int hashCode() {
    return StudiesModule.class.hashCode();
  }
}
