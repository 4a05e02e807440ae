/**
 * A table as people and spreadsheets save it: its header, its rows, and the numbers and dates in
 * its cells. It knows nothing of flags or of what the columns mean. Not API.
 */
@NullMarked
package dev.volterra.cli.internal.table;

import org.jspecify.annotations.NullMarked;
