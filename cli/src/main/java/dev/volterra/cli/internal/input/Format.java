package dev.volterra.cli.internal.input;

/** The values of --format. */
public enum Format {
  TABLE,
  CSV,
  JSON
}
