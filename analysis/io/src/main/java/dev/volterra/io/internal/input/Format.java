package dev.volterra.io.internal.input;

/** The values of --format. */
public enum Format {
  TABLE,
  CSV,
  JSON
}
