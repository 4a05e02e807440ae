package dev.volterra.studies;

import dev.volterra.sde.Accuracy;
import java.util.List;

/** What a run has to say beside its numbers. The messages are for people, and may be reworded. */
public interface Remarks {
  /** Returns what is good to know, such as why a value does not exist. */
  List<String> notes();

  /** Returns reasons to distrust the numbers. */
  List<String> warnings();

  /** Returns what the fast algorithms used and reached. */
  Accuracy accuracy();

  /**
   * Returns into how many steps each of the default ones was cut, to follow a fast model. It is 1
   * where that was not needed, or the steps were given.
   */
  int substeps();
}
