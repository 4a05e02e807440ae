package dev.volterra.io.internal.input;

import dev.volterra.InvalidInputException;
import java.util.function.Function;

/** A setting's text, and where it was given. */
public record Entry(String text, String place, Origin origin) {
  /** In rising precedence. */
  public enum Origin {
    DEFAULT,
    FILE,
    FLAG
  }

  /** Converts the text, and names the place in any refusal. */
  public <T> T read(Function<String, T> conversion) {
    try {
      return conversion.apply(text);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(place + ": " + e.getMessage(), e);
    }
  }
}
