package dev.volterra.pricing.internal.greeks;

import dev.volterra.pricing.internal.Carry;
import dev.volterra.studies.Quantity;
import java.util.List;
import java.util.Optional;

/** What is paid, as far as a Greek must know. */
public interface Contract {
  /**
   * The prices of a position that has this contract, by carry and then by strike.
   *
   * @param basis the run whose price is differentiated
   */
  Quantity prices(Position position, List<Carry> carries, Basis basis);

  /** Whether each path's price is known to move continuously with the model. */
  boolean isContinuous();

  /** Delta and then gamma at each strike, if each path has them in closed form. */
  default Optional<Quantity> deltaAndGamma(Basis basis) {
    return Optional.empty();
  }
}
