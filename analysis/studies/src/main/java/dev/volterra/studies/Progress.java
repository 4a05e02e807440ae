package dev.volterra.studies;

/** Hears how far a run has come, on the thread that started it. A study may make several passes. */
@FunctionalInterface
public interface Progress {
  /** Reports the paths done in this pass, from 0 to all of them. */
  void update(long done, long total);

  /** Returns the listener that ignores everything. */
  static Progress silent() {
    return (done, total) -> {};
  }
}
