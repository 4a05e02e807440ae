/**
 * Runs studies on Apache Spark 4, which the application provides. Pass {@code MonteCarlo.on(new
 * SparkRunner(context))} to a study, or install the {@link dev.volterra.spark.SparkModule}.
 */
@NullMarked
package dev.volterra.spark;

import org.jspecify.annotations.NullMarked;
