/** Judges a step against the rates of the model, and chooses steps that follow them. Not API. */
@NullMarked
package dev.volterra.studies.internal.resolution;

import org.jspecify.annotations.NullMarked;
