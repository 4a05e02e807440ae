/** Reads one series from a text table, as people and spreadsheets save it. Not API. */
@NullMarked
package dev.volterra.cli.internal.data;

import org.jspecify.annotations.NullMarked;
