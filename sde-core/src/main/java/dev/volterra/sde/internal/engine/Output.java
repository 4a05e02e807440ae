package dev.volterra.sde.internal.engine;

/** What a plan computes of the process. The memory is there at every step regardless. */
public enum Output {
  /** The process at the horizon alone. */
  ENDPOINT,
  /** The process at every step. */
  PATH
}
