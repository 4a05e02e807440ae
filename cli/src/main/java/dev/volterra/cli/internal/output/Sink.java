package dev.volterra.cli.internal.output;

import java.io.IOException;

/** One format of result. It writes nothing before the first rows, so a refusal leaves no trace. */
interface Sink {
  void write(Rows rows) throws IOException;

  void finish(Provenance provenance) throws IOException;

  /** Says that the coming rows are so many paths of so many points. */
  default void expect(long paths, int points) throws IOException {}
}
