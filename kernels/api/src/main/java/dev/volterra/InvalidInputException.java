package dev.volterra;

/** Input that Volterra refuses. The message names the cause and is fit to show to a user. */
public class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Refuses input for the given reason. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Refuses input for the given reason, which another failure brought to light. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
