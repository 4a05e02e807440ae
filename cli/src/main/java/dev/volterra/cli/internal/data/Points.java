package dev.volterra.cli.internal.data;

/** Times and their values, in the order of the file. */
public record Points(double[] times, double[] values) {}
