package dev.volterra.io.internal.quotes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.io.internal.input.Arguments;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.internal.Black;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An invented market on Friday, 4 February 2022, to write out in the shapes of downloads. */
final class Chains {
  static final LocalDate TODAY = LocalDate.of(2022, 2, 4);
  static final double SPOT = 4500;

  /** One strike of one expiry. */
  record Line(LocalDate expiry, double strike) {
    double maturity() {
      return (expiry.toEpochDay() - TODAY.toEpochDay()) / 365.0;
    }

    double price(OptionType type) {
      double forward = forward(maturity());
      double deviation = volatility(maturity(), strike / forward) * Math.sqrt(maturity());
      return discount(maturity())
          * Black.price(
              type == OptionType.CALL ? 1 : -1,
              forward,
              strike,
              Math.log(forward / strike),
              deviation);
    }

    /** The bid and the ask. */
    String quote(OptionType type) {
      return quote(type, 1);
    }

    String quote(OptionType type, double factor) {
      double price = factor * price(type);
      double half = Math.min(0.5, price / 100);
      return (price - half) + "," + (price + half);
    }

    String date(String pattern) {
      return DateTimeFormatter.ofPattern(pattern, Locale.US).format(expiry);
    }

    String occ(OptionType type) {
      return String.format(
          Locale.ROOT,
          "SPXW%s%c%08d",
          date("yyMMdd"),
          type.name().charAt(0),
          (long) (1000 * strike));
    }
  }

  private Chains() {}

  static double discount(double maturity) {
    return Math.exp(-0.04 * maturity);
  }

  static double forward(double maturity) {
    return SPOT * Math.exp(0.025 * maturity);
  }

  static double volatility(double maturity, double moneyness) {
    double deviations = Math.log(moneyness) / Math.sqrt(maturity) / 0.2;
    return 0.2 - 0.02 * deviations + 0.003 * deviations * deviations;
  }

  /** Three expiries, whose first two read either way as day and month, with 21 strikes each. */
  static Stream<Line> lines() {
    return Stream.of(LocalDate.of(2022, 3, 4), LocalDate.of(2022, 8, 5), LocalDate.of(2023, 2, 17))
        .flatMap(
            expiry -> {
              double step = 5 * Math.rint(36 * Math.sqrt(new Line(expiry, 0).maturity()));
              return IntStream.rangeClosed(-10, 10)
                  .mapToObj(index -> new Line(expiry, SPOT + step * index));
            });
  }

  static String wide(String head, Function<Line, String> row) {
    return head + "\n" + lines().map(row).collect(Collectors.joining("\n"));
  }

  static String tall(String head, BiFunction<Line, OptionType, String> row) {
    return wide(
        head, line -> row.apply(line, OptionType.CALL) + "\n" + row.apply(line, OptionType.PUT));
  }

  /** The flags are such as "rate=0.1". */
  static Chain read(String text, String... flags) {
    Map<Flag, List<String>> typed = new EnumMap<>(Map.of(Flag.QUOTES, List.of("-")));
    for (String flag : flags) {
      String[] sides = flag.split("=", 2);
      typed.put(
          Flag.valueOf(sides[0].toUpperCase(Locale.ROOT).replace('-', '_')), List.of(sides[1]));
    }
    Settings settings =
        Settings.of(
            "calibrate",
            List.of(Flag.values()),
            Map.of(),
            Optional.empty(),
            new Arguments(Optional.empty(), typed));
    return QuoteReader.read(
        "-", settings, false, new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Holds each quote against the market that it came from. */
  static void assertIsTheMarket(Chain chain, int count) {
    assertThat(chain.list())
        .hasSize(count)
        .allSatisfy(
            quote -> {
              assertThat(quote.forward()).isCloseTo(forward(quote.maturity()), within(0.01));
              assertThat(quote.mid())
                  .isCloseTo(
                      volatility(quote.maturity(), quote.strike() / quote.forward()), within(2e-5));
            });
    assertThat(chain.list().get(0).maturity()).isCloseTo(28 / 365.0, within(1e-12));
  }
}
