/** The machinery of strong errors and their order. Not API. */
@NullMarked
package dev.volterra.studies.internal.convergence;

import org.jspecify.annotations.NullMarked;
