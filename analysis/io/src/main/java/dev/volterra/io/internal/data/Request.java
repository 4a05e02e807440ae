package dev.volterra.io.internal.data;

import dev.volterra.io.internal.table.Selection;
import java.util.Optional;

/**
 * What to read from a file.
 *
 * @param usualColumn the column to take among several, if none is named
 * @param step the spacing of the rows, in place of what numeric times say
 * @param missing empty to drop missing values unless numeric times become uneven
 * @param bytesPerRow the heap that the caller will need, so that it can be refused before reading
 */
public record Request(
    Selection selection,
    Optional<String> column,
    String usualColumn,
    Optional<String> time,
    boolean logarithm,
    Optional<Double> step,
    Optional<Missing> missing,
    double bytesPerRow) {}
