/** Spark for the command line, which does not compile against it. Not API. */
@NullMarked
package dev.volterra.spark.internal;

import org.jspecify.annotations.NullMarked;
