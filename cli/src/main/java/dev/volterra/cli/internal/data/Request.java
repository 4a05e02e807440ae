package dev.volterra.cli.internal.data;

import java.util.Optional;

/**
 * What to read from a file.
 *
 * @param usualColumn the column to take among several, if none is named
 * @param evenTimes whether numeric times give the spacing, and so must be even
 * @param bytesPerRow the heap that the caller will need, so that it can be refused before reading
 */
public record Request(
    Optional<String> column,
    Optional<String> usualColumn,
    Optional<String> time,
    Optional<Character> decimalMark,
    boolean logarithm,
    boolean evenTimes,
    double bytesPerRow) {}
