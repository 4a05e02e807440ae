package dev.volterra.spark;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.OptionalBinder;
import dev.volterra.studies.BlockRunner;
import dev.volterra.studies.StudiesModule;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Installs the {@link StudiesModule} with a {@link SparkRunner} on the {@link JavaSparkContext}
 * that the application binds. Installing it twice is harmless.
 */
public final class SparkModule extends AbstractModule {
  /** Creates the module. */
  public SparkModule() {}

  @Override
  protected void configure() {
    install(new StudiesModule());
    OptionalBinder.newOptionalBinder(binder(), BlockRunner.class)
        .setBinding()
        .to(SparkRunner.class);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparkModule;
  }

  @Override
  public int hashCode() {
    return SparkModule.class.hashCode();
  }
}
