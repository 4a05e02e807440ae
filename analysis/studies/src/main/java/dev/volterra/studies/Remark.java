package dev.volterra.studies;

import dev.volterra.internal.Words;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a run has to say. A program tests its {@link #kind} and reads its {@link
 * #figures}; the text is for people, and may be reworded. It is immutable.
 */
public final class Remark {
  /** The figure of the steps to take instead. */
  public static final String STEPS = "steps";

  /** The figure of the paths to take instead. */
  public static final String PATHS = "paths";

  /** The figure of the limit on work to set instead. */
  public static final String WORK = "work";

  /** What a remark is about. Later releases may add kinds. */
  public enum Kind {
    /** A note of no other kind. */
    NOTE(false),
    /** The default steps were too few, and more were taken. */
    REFINED(false),
    /** No scheme was named and Euler's steps exploded, so tamed ones were taken. */
    TAMED(false),
    /** A warning of no other kind. */
    WARNING(true),
    /** The steps cannot follow one of the model's rates. */
    TOO_FEW_STEPS(true),
    /** So few paths carry an estimate that its standard error is in doubt. */
    FEW_PATHS(true),
    /** The bias outweighs the standard error. */
    BIAS(true),
    /** An accuracy was asked for, and is missed. */
    TARGET_MISSED(true),
    /** The asset's simulated mean misses its forward. */
    LOST_MEAN(true),
    /** The initial curve of Volterra Heston falls so fast that no such model exists. */
    NEGATIVE_VARIANCE(true),
    /** A history leaves a memory far from any that the model would build up. */
    STRAY_MEMORY(true),
    /** The method of moments does not suit the series, and Whittle's method does. */
    UNSUITED_TO_MOMENTS(true),
    /** The series carries measurement noise, which was not fitted. */
    MEASUREMENT_NOISE(true),
    /** The values of the series are averages over their rows, and were not fitted as such. */
    AVERAGED_VALUES(true),
    /** The fitted model does not describe the series. */
    POOR_FIT(true);

    private final boolean warning;

    Kind(boolean warning) {
      this.warning = warning;
    }

    /** Returns whether such a remark is a reason to distrust the numbers. */
    public boolean isWarning() {
      return warning;
    }
  }

  private final Kind kind;
  private final String wording;
  private final Map<String, Double> figures;

  private Remark(Kind kind, String wording, Map<String, Double> figures) {
    this.kind = Objects.requireNonNull(kind, "kind");
    this.wording = Objects.requireNonNull(wording, "wording");
    this.figures = figures;
  }

  /**
   * Returns a remark with no figures yet. In its wording, <code>{steps}</code> and the like stand
   * for them.
   */
  public static Remark of(Kind kind, String wording) {
    return new Remark(kind, wording, Map.of());
  }

  /** Returns this remark with a figure, in place of any of that name. */
  public Remark with(String figure, double value) {
    Map<String, Double> more = new TreeMap<>(figures);
    more.put(figure, value);
    return new Remark(kind, wording, Collections.unmodifiableMap(more));
  }

  /** Returns what it is about. */
  public Kind kind() {
    return kind;
  }

  /** Returns its figures by name. {@link #STEPS}, {@link #PATHS} and {@link #WORK} are advice. */
  public Map<String, Double> figures() {
    return figures;
  }

  /** Returns it in words, with any advice. */
  public String text() {
    String text = wording;
    for (Map.Entry<String, Double> figure : figures.entrySet()) {
      text = text.replace("{" + figure.getKey() + "}", Words.size(figure.getValue()));
    }
    return text;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Remark remark && kind == remark.kind && text().equals(remark.text());
  }

  @Override
  public int hashCode() {
    return text().hashCode();
  }

  @Override
  public String toString() {
    return (kind.isWarning() ? "warning: " : "note: ") + text();
  }
}
