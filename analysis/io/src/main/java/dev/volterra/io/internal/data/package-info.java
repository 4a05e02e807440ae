/**
 * Makes one series, oldest value first, of a user's table. {@link DataFlags} turns the flags into a
 * {@link Request}, and {@link SeriesReader} reads the {@link Series}. Not API.
 */
@NullMarked
package dev.volterra.io.internal.data;

import org.jspecify.annotations.NullMarked;
