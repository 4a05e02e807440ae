package dev.volterra.cli.internal.data;

import java.util.OptionalDouble;

/**
 * Evenly spaced observations, oldest first.
 *
 * @param start the first numeric time, or 0
 * @param span the last numeric time less the first, if the file has numeric times
 */
public record Series(String name, double[] values, double start, OptionalDouble span) {}
