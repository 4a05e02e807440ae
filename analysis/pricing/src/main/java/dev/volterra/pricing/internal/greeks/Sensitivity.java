package dev.volterra.pricing.internal.greeks;

import dev.volterra.studies.Estimate;
import java.util.Optional;

/** One derivative of one price. */
public record Sensitivity(Estimate value, Optional<Estimate> bias) {
  /** Less its bias, of which only the error is left. */
  Sensitivity corrected() {
    return new Sensitivity(
        new Estimate(value.value() - bias.map(Estimate::value).orElse(0.0), value.standardError()),
        bias.map(known -> new Estimate(0, known.standardError())));
  }

  /** With a further bias, unless biases are left out. */
  Sensitivity biasedBy(Estimate more) {
    return new Sensitivity(
        value,
        bias.map(
            own ->
                new Estimate(
                    own.value() + more.value(),
                    Math.hypot(own.standardError(), more.standardError()))));
  }
}
