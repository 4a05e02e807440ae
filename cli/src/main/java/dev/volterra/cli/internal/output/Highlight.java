package dev.volterra.cli.internal.output;

/**
 * A figure at the top of a report.
 *
 * @param detail a few words below it, which may be empty
 */
public record Highlight(String label, String value, String detail) {
  Highlight of(String variant) {
    return variant.isEmpty() ? this : new Highlight(label + ", for " + variant, value, detail);
  }
}
