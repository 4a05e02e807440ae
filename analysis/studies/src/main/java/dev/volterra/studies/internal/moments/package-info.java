/** The machinery of moments and quantiles. Not API. */
@NullMarked
package dev.volterra.studies.internal.moments;

import org.jspecify.annotations.NullMarked;
