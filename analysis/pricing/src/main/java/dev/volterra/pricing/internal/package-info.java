/** The machinery of pricing. Not API. */
@NullMarked
package dev.volterra.pricing.internal;

import org.jspecify.annotations.NullMarked;
