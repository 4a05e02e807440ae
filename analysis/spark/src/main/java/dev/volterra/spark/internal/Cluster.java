package dev.volterra.spark.internal;

import dev.volterra.spark.SparkRunner;
import dev.volterra.studies.BlockJob;
import dev.volterra.studies.BlockRunner;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The cluster that spark-submit configured, started when the first block is to be computed. */
public final class Cluster implements BlockRunner, AutoCloseable {
  static {
    ClassPath.read();
  }

  private final List<Path> jars;
  private @Nullable JavaSparkContext context;

  public Cluster(List<Path> jars) {
    this.jars = jars;
  }

  @Override
  public <A extends Serializable> void run(BlockJob<A> job, Consumer<? super A> sink) {
    if (context == null) {
      context = new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "volterra"));
      for (Path jar : jars) {
        context.addJar(jar.toUri().toString());
      }
    }
    new SparkRunner(context).run(job, sink);
  }

  @Override
  public void close() {
    if (context != null) {
      context.close();
    }
  }
}
