/** The machinery of expectations, on one grid and on many. Not API. */
@NullMarked
package dev.volterra.studies.internal.expectation;

import org.jspecify.annotations.NullMarked;
