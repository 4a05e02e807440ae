package dev.volterra.io.internal.table;

import dev.volterra.studies.Remarks;

/** Gathers what a reader says, as the remarks of its result. */
public final class Said {
  private Remarks remarks = Remarks.none();

  public Messages messages() {
    return new Messages(
        note -> remarks = remarks.withNote(note),
        warning -> remarks = remarks.withWarning(warning));
  }

  public Remarks remarks() {
    return remarks;
  }
}
