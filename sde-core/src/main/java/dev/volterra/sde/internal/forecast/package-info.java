/**
 * The conditional mean and covariance of the state at later times, under a linear drift. Not API.
 */
@NullMarked
package dev.volterra.sde.internal.forecast;

import org.jspecify.annotations.NullMarked;
