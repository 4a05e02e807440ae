package dev.volterra.studies;

import dev.volterra.sde.StateFunction;
import dev.volterra.studies.internal.expectation.Payoff;
import java.io.Serializable;

/** A number that each path gives: a function of the state at the horizon, or of the whole path. */
public final class Functional implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A pure Java function of a whole path. It is called on grids of several sizes, so it should read
   * the path {@link SamplePath#processAt by time}, or at points counted from {@link
   * SamplePath#points}.
   */
  @FunctionalInterface
  public interface OfPath extends Serializable {
    /** Returns the path's number. */
    double apply(SamplePath path);
  }

  private final Payoff payoff;

  private Functional(Payoff payoff) {
    this.payoff = payoff;
  }

  /** Returns a function of the state at the horizon, which needs only the cheaper endpoints. */
  public static Functional atEndpoint(StateFunction function) {
    return new Functional(Payoff.atEndpoint(function));
  }

  /** Returns a function of the whole path. */
  public static Functional ofPath(OfPath function) {
    return new Functional(Payoff.ofPath(function));
  }

  Payoff payoff() {
    return payoff;
  }
}
