/** Reads option quotes from any table. Start at {@code QuoteReader}. Not API. */
@NullMarked
package dev.volterra.io.internal.quotes;

import org.jspecify.annotations.NullMarked;
