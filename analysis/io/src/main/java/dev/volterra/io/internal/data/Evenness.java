package dev.volterra.io.internal.data;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Watches times go by, and keeps the first step that is unlike those before it. */
final class Evenness {
  /** The share of a step by which a time that was rounded for printing may be off. */
  static final double SLACK = 0.02;

  private double first;
  private double last;
  private long count;
  private @Nullable Row fault;
  private String problem = "";

  void add(Row row, double time) {
    if (count >= 2 && fault == null) {
      double step = Math.abs(time - last);
      if (!(Math.abs(step / step() - 1) <= SLACK)) {
        fault = row;
        problem =
            "the times are uneven: this step is "
                + Words.rounded(step, 6)
                + ", and the earlier ones "
                + Words.rounded(step(), 6)
                + "; resample the series, or give --dt to take the rows as evenly spaced";
      }
    }
    first = count++ == 0 ? time : first;
    last = time;
  }

  boolean holds() {
    return fault == null;
  }

  double step() {
    return Math.abs(last - first) / (double) (count - 1);
  }

  InvalidInputException refusal(Table table, int column) {
    return table.refusal(Objects.requireNonNull(fault), column, problem);
  }
}
