package dev.volterra.io.internal.table;

/** What a cell holds, or most cells of a column. */
public enum Kind {
  NUMBER,

  /** A date or a time of day. One written as a plain number, such as 20210521, is a number. */
  DATE,
  TEXT,
  MISSING;

  boolean isFigure() {
    return this == NUMBER || this == DATE;
  }
}
