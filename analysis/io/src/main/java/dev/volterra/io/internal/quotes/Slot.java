package dev.volterra.io.internal.quotes;

import dev.volterra.io.internal.input.Settings;
import dev.volterra.pricing.OptionType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A role, for all options or for the calls or the puts alone.
 *
 * @param side none for all
 */
record Slot(Role role, Optional<OptionType> side) {
  static Slot of(Role role) {
    return new Slot(role, Optional.empty());
  }

  static Slot of(Role role, OptionType side) {
    return new Slot(role, Optional.of(side));
  }

  /** Every slot, those for all options first. */
  static List<Slot> all() {
    return Stream.concat(
            Stream.of(Role.values()).map(Slot::of),
            Stream.of(OptionType.values())
                .flatMap(
                    side ->
                        Stream.of(Role.values())
                            .filter(Role::hasSides)
                            .map(role -> of(role, side))))
        .toList();
  }

  /** The same side's slot for another role. */
  Slot with(Role other) {
    return new Slot(other, side);
  }

  List<String> names() {
    return side.map(role::names).orElseGet(role::names);
  }

  /** Its name in --quote-columns, such as "strike", "call-bid", or "put" for the puts' prices. */
  String key() {
    return side.map(Settings::spelling)
        .map(word -> role == Role.PRICE ? word : word + "-" + role.key())
        .orElseGet(role::key);
  }
}
