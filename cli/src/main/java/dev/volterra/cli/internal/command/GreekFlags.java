package dev.volterra.cli.internal.command;

import dev.volterra.InvalidInputException;
import dev.volterra.cli.internal.output.Cells;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.table.Messages;
import dev.volterra.pricing.Greek;
import dev.volterra.pricing.OptionPrices;
import dev.volterra.pricing.Price;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** The Greeks that --greeks names, and their columns. A parameter hides a Greek of its name. */
final class GreekFlags {
  private final Settings settings;
  private final List<String> names;

  /** Adds the derivative in a parameter to a study, as {@link OptionPrices#withDerivative} does. */
  @FunctionalInterface
  interface Deriving<S> {
    S apply(
        S study,
        String name,
        double value,
        DoubleFunction<S> near,
        DoubleFunction<Simulation> simulation);
  }

  GreekFlags(Settings settings) {
    this.settings = settings;
    names =
        settings
            .find(
                Flag.GREEKS,
                text -> Settings.toList(text).stream().map(this::known).distinct().toList())
            .orElse(List.of());
  }

  List<Column> columns() {
    return keys()
        .flatMap(
            key ->
                Stream.of(
                    Column.of(key),
                    Column.of("se_" + key),
                    Column.detail("bias_" + key),
                    Column.detail("se_bias_" + key)))
        .toList();
  }

  void fill(Price price, Cells cells) {
    keys()
        .forEach(
            key ->
                cells
                    .estimate(Optional.ofNullable(price.greeks().get(key)))
                    .estimate(Optional.ofNullable(price.greekBiases().get(key))));
  }

  /** The study of these settings, with its Greeks. */
  <S> S study(
      Function<Settings, S> plain,
      Function<Settings, Simulation> simulation,
      BiFunction<S, Greek[], S> withGreeks,
      Deriving<S> deriving) {
    S study =
        withGreeks.apply(
            plain.apply(settings),
            names.stream().flatMap(name -> greek(name).stream()).toArray(Greek[]::new));
    for (String name : names.stream().filter(this::isParameter).toList()) {
      DoubleFunction<Settings> near = value -> settings.withValues(Map.of(name, value));
      study =
          deriving.apply(
              study,
              name,
              settings.toNumber(name),
              value -> plain.apply(near.apply(value)),
              value -> simulation.apply(near.apply(value)));
    }
    return study;
  }

  void tell(Messages messages) {
    names.stream()
        .filter(name -> isParameter(name) && List.of("delta", "gamma").contains(name))
        .forEach(
            name ->
                messages.note(
                    "%s is a parameter of the model, so d_%s is the derivative in that; rename it to get the option's %s"
                        .formatted(Words.quote(name), name, name)));
  }

  private Stream<String> keys() {
    return names.stream().map(name -> greek(name).map(Greek::key).orElse("d_" + name));
  }

  private Optional<Greek> greek(String name) {
    return Stream.of(Greek.values())
        .filter(greek -> !isParameter(name) && Settings.spelling(greek).equals(name))
        .findFirst();
  }

  private boolean isParameter(String name) {
    return settings.parameterTexts().containsKey(name);
  }

  private String known(String name) {
    if (isParameter(name) || greek(name).isPresent()) {
      return name;
    }
    List<String> known =
        Stream.concat(
                Stream.of(Greek.values()).map(Settings::spelling),
                settings.parameterTexts().keySet().stream())
            .toList();
    throw new InvalidInputException(
        Words.unknown("Greek", name, known)
            + ". For a vega, or any other number of the model, make it a parameter, as in --param"
            + " sigma=0.2 --volatility sigma --greeks sigma");
  }
}
