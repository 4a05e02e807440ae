/** The VIX on each path, from the conditional mean and covariance of the state. Not API. */
@NullMarked
package dev.volterra.pricing.internal.vix;

import org.jspecify.annotations.NullMarked;
