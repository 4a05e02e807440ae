/** The derivatives of prices, as differences of nearby models. Not API. */
@NullMarked
package dev.volterra.pricing.internal.greeks;

import org.jspecify.annotations.NullMarked;
