package dev.volterra.kernel;

import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import java.util.OptionalDouble;

/**
 * An immutable description of one parameter of a kernel, such as {@code KernelParameter.of("c",
 * "scale").above(0).withDefault(1)}.
 */
public final class KernelParameter {
  private final String name;
  private final String description;
  private final Bound lower;
  private final Bound upper;
  private final Presence presence;
  private final OptionalDouble fallback;

  private record Bound(double value, boolean included) {}

  private enum Presence {
    REQUIRED,
    OPTIONAL,
    NUMBERED
  }

  private KernelParameter(
      String name,
      String description,
      Bound lower,
      Bound upper,
      Presence presence,
      OptionalDouble fallback) {
    this.name = name;
    this.description = description;
    this.lower = lower;
    this.upper = upper;
    this.presence = presence;
    this.fallback = fallback;
  }

  /** Returns a required parameter that may be any finite number. */
  public static KernelParameter of(String name, String description) {
    return new KernelParameter(
        name,
        description,
        new Bound(Double.NEGATIVE_INFINITY, false),
        new Bound(Double.POSITIVE_INFINITY, false),
        Presence.REQUIRED,
        OptionalDouble.empty());
  }

  /** Returns this parameter restricted to values greater than the bound. */
  public KernelParameter above(double bound) {
    return bounded(new Bound(bound, false), upper);
  }

  /** Returns this parameter restricted to the bound and greater values. */
  public KernelParameter atLeast(double bound) {
    return bounded(new Bound(bound, true), upper);
  }

  /** Returns this parameter restricted to values less than the bound. */
  public KernelParameter below(double bound) {
    return bounded(lower, new Bound(bound, false));
  }

  /** Returns this parameter restricted to the bound and lesser values. */
  public KernelParameter atMost(double bound) {
    return bounded(lower, new Bound(bound, true));
  }

  /** Returns this parameter with the value that it takes when none is given. */
  public KernelParameter withDefault(double value) {
    return new KernelParameter(
        name, description, lower, upper, Presence.OPTIONAL, OptionalDouble.of(value));
  }

  /** Returns this parameter as one that may be left out; see {@link KernelArguments#find}. */
  public KernelParameter optional() {
    return new KernelParameter(name, description, lower, upper, Presence.OPTIONAL, fallback);
  }

  /**
   * Returns this parameter as a list, given as {@code rate1=…,rate2=…}; see {@link
   * KernelArguments#list}.
   */
  public KernelParameter numbered() {
    return new KernelParameter(
        name, description, lower, upper, Presence.NUMBERED, OptionalDouble.empty());
  }

  /** Returns the name that users type. */
  public String name() {
    return name;
  }

  /** Returns what the parameter means. */
  public String description() {
    return description;
  }

  /** Returns the name with its range and default, such as "c in (0, inf) = 1". */
  @Override
  public String toString() {
    return (isNumbered() ? name + "1, " + name + "2, ..." : name)
        + " in "
        + range()
        + (fallback.isPresent() ? " = " + Words.number(fallback.getAsDouble()) : "");
  }

  boolean isRequired() {
    return presence == Presence.REQUIRED;
  }

  boolean isNumbered() {
    return presence == Presence.NUMBERED;
  }

  OptionalDouble fallback() {
    return fallback;
  }

  double check(String key, double value) {
    boolean inside =
        (lower.included ? value >= lower.value : value > lower.value)
            && (upper.included ? value <= upper.value : value < upper.value);
    return Checks.require(inside, key + " (" + description + ")", "in " + range(), value);
  }

  private String range() {
    String ends = Words.number(lower.value) + ", " + Words.number(upper.value);
    return (lower.included ? "[" : "(")
        + ends.replace("Infinity", "inf")
        + (upper.included ? "]" : ")");
  }

  private KernelParameter bounded(Bound from, Bound to) {
    return new KernelParameter(name, description, from, to, presence, fallback);
  }
}
