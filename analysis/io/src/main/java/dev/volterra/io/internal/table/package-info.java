/**
 * A table as people and spreadsheets save it: its header, its rows, and the numbers and dates in
 * its cells. It knows nothing of what the columns mean. Start at {@link Table#read}; a {@link
 * Selection} chooses the sheet and the rows, a {@link NumberColumn} reads numbers and {@link Dates}
 * reads dates. Not API.
 */
@NullMarked
package dev.volterra.io.internal.table;

import org.jspecify.annotations.NullMarked;
