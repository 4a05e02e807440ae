/**
 * The block runner on Apache Spark. Spark's jars cannot be modules, so they stay on the class path,
 * which this module reads.
 */
module dev.volterra.spark {
  requires transitive dev.volterra.studies;
  requires static org.jspecify;

  exports dev.volterra.spark;
  exports dev.volterra.spark.internal to
      dev.volterra.cli;

  // To Guice, and to Spark, which reflects on the tasks that it is given.
  opens dev.volterra.spark;
}
