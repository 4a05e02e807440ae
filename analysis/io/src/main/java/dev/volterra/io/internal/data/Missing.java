package dev.volterra.io.internal.data;

/** What to do with a missing value between others. */
public enum Missing {
  DROP,
  INTERPOLATE,
  REFUSE
}
