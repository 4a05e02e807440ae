/** The machinery of roughness estimates. Not API. */
@NullMarked
package dev.volterra.studies.internal.roughness;

import org.jspecify.annotations.NullMarked;
