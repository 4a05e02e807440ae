package dev.volterra.io.internal.input;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.internal.formula.Formula;
import java.util.Arrays;
import java.util.List;

/** A parameter, and the values for which a study is repeated. */
public record Sweep(String name, List<Double> values) {
  public static Sweep parse(String text, Settings settings) {
    int equals = text.indexOf('=');
    if (equals < 0) {
      throw new InvalidInputException(
          "expected name=value,value,..., but found " + Words.quote(text));
    }
    String name = Formula.checkName(text.substring(0, equals).strip());
    if (!settings.mentions(name)) {
      throw new InvalidInputException(
          "nothing uses the parameter "
              + Words.quote(name)
              + "; name it in a formula or in the kernel, as in fractional:hurst=H");
    }
    // Other parameters may be defined by this one, so it needs some value already.
    Settings defined =
        settings.parameterTexts().containsKey(name) ? settings : settings.withParameter(name, 1);
    return new Sweep(
        name, Arrays.stream(defined.toNumbers(text.substring(equals + 1))).boxed().toList());
  }

  public List<Settings> variants(Settings settings) {
    return values.stream().map(value -> settings.withParameter(name, value)).toList();
  }
}
