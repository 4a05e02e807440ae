package dev.volterra.sde;

/** A run that failed, as when a state turned NaN. The message is fit to show to a user. */
public class SimulationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports a failure. */
  public SimulationException(String message) {
    super(message);
  }

  /** Reports a failure and its cause. */
  public SimulationException(String message, Throwable cause) {
    super(message, cause);
  }
}
