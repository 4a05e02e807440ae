/** Reads option quotes from any table. Start at {@code QuoteFile}. */
@NullMarked
package dev.volterra.cli.internal.quotes;

import org.jspecify.annotations.NullMarked;
