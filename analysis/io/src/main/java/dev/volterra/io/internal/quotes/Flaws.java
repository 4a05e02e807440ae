package dev.volterra.io.internal.quotes;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Counts the quotes that are left out, each for one reason. */
final class Flaws {
  enum Flaw {
    INCOMPLETE("with no maturity, strike, forward or type"),
    EXPIRED("expired"),
    ONE_SIDED("one-sided or empty"),
    CROSSED("crossed, with the bid above the ask"),
    OLD("stale, as they were last traded or quoted on an earlier day"),
    UNREACHABLE("unreachable, as no volatility gives the price"),
    TWIN("in the money, where the same strike is also listed out of the money"),
    SPIKE("stale, as they lie far off the smile of their neighbours"),
    ARBITRAGE("in gross violation of arbitrage");

    private final String text;

    Flaw(String text) {
      this.text = text;
    }
  }

  private final Map<Flaw, Integer> counts = new EnumMap<>(Flaw.class);

  /** What keeps an option out, whatever its forward. */
  static Optional<Flaw> of(Option option, boolean isPrice) {
    if (option.maturity() <= 0) {
      return Optional.of(Flaw.EXPIRED);
    }
    if (!(option.maturity() > 0 && option.strike() > 0 && Double.isFinite(option.strike()))
        || (isPrice && option.type().isEmpty())) {
      return Optional.of(Flaw.INCOMPLETE);
    }
    if (!option.isTwoSided()) {
      return Optional.of(Flaw.ONE_SIDED);
    }
    return option.bid() > option.ask() ? Optional.of(Flaw.CROSSED) : Optional.empty();
  }

  void add(Flaw flaw, int count) {
    if (count > 0) {
      counts.merge(flaw, count, Integer::sum);
    }
  }

  int count(Flaw... flaws) {
    return Stream.of(flaws).mapToInt(flaw -> counts.getOrDefault(flaw, 0)).sum();
  }

  int total() {
    return count(Flaw.values());
  }

  @Override
  public String toString() {
    return counts.entrySet().stream()
        .map(flaw -> flaw.getValue() + " " + flaw.getKey().text)
        .collect(Collectors.joining("; "));
  }
}
