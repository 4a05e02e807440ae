package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Cells;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.model.Model;
import dev.volterra.io.internal.model.ModelReader;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.OptionPrices;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.PayoffPrices;
import dev.volterra.pricing.Price;
import dev.volterra.pricing.Quote;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Equation;
import dev.volterra.sde.internal.formula.Scope;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** European options with their implied volatilities, and payoffs on the asset's path. */
public final class PriceCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofStudy(
          PriceCommand.class,
          "price",
          "Price options on an asset whose volatility is driven by the process.",
          "price --kernel fractional:hurst=0.1 --volatility '0.2*exp(0.5*x)' --correlation -0.7"
              + " --strikes 0.9,1,1.1",
          Stream.concat(
                  Flag.ASSET.stream(),
                  Stream.of(
                      Flag.STRIKES,
                      Flag.LOG_STRIKES,
                      Flag.MATURITIES,
                      Flag.TYPE,
                      Flag.PAYOFF,
                      Flag.DATES,
                      Flag.UNDERLYING,
                      Flag.VIX_WINDOW,
                      Flag.GREEKS,
                      Flag.ACCURACY,
                      Flag.METHOD,
                      Flag.MAX_WORK,
                      Flag.NO_BIAS))
              .toList(),
          Map.of(
              Flag.PATHS,
              "100000",
              Flag.CORRELATION,
              "0",
              Flag.SPOT,
              "1",
              Flag.RATE,
              "0",
              Flag.DIVIDEND,
              "0",
              Flag.LOG_STRIKES,
              "0",
              Flag.TYPE,
              "call"));

  private final ModelReader reader;
  private final MonteCarlo monteCarlo;

  @Inject
  PriceCommand(ModelReader reader, MonteCarlo monteCarlo) {

    this.reader = reader;
    this.monteCarlo = monteCarlo;
  }

  @Override
  public List<Column> columns(Settings settings) {
    return Stream.of(
            Column.all(
                "maturity,strike,type,price,standard_error,bias_estimate,implied_vol,se_implied_vol"),
            Stream.of("bias_standard_error", "log_strike", "steps").map(Column::detail).toList(),
            Column.all("method,reached_target"),
            List.of(Column.detail("paths")),
            new PriceFlags(settings).isOnVix()
                ? List.of(
                    Column.of("forward"),
                    Column.of("se_forward"),
                    Column.detail("bias_forward"),
                    Column.detail("se_bias_forward"))
                : List.<Column>of(),
            new GreekFlags(settings).columns())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Job prepare(Settings settings) {
    PriceFlags flags = new PriceFlags(settings);
    Model model = reader.model(settings);
    Simulation simulation = flags.asksForGrid() ? model.simulation() : model.unsized();
    GreekFlags greeks = new GreekFlags(settings);
    Function<Settings, Model> models = near -> near.equals(settings) ? model : reader.model(near);
    Function<Settings, Simulation> simulations = near -> models.apply(near).unsized();
    if (settings.has(Flag.PAYOFF)) {
      PayoffPrices study =
          greeks.study(
              near -> payoffs(models.apply(near), near),
              simulations,
              PayoffPrices::withGreeks,
              PayoffPrices::withDerivative);
      return results -> {
        PayoffPrices.Result result = study.run(simulation, monteCarlo);
        flags.record(results, simulation, result.prices().get(0), result.remarks());
        show(results, result.prices(), false, greeks);
        PriceExhibits.ofPayoffs(result.prices(), results);
      };
    }
    OptionPrices study =
        greeks.study(
            near -> options(models.apply(near).asset(), near),
            simulations,
            OptionPrices::withGreeks,
            OptionPrices::withDerivative);
    return results -> {
      OptionPrices.Result result = study.run(simulation, monteCarlo);
      flags.record(results, simulation, result.quotes().get(0), result.remarks());
      show(results, result.quotes(), flags.isOnVix(), greeks);
      PriceExhibits.ofOptions(result.quotes(), model.asset(), results);
    };
  }

  private static OptionPrices options(Asset asset, Settings settings) {
    PriceFlags flags = new PriceFlags(settings);
    OptionPrices study =
        OptionPrices.of(asset)
            .withMethod(flags.method())
            .withType(settings.read(Flag.TYPE, text -> Settings.toChoice(text, OptionType.class)));
    study = flags.isOnVix() ? study.onVix(PriceFlags.vixWindow(settings)) : study;
    Flag strikes = settings.either(Flag.STRIKES, Flag.LOG_STRIKES);
    if (!flags.hasStrikesOfAsset(strikes)) {
      study =
          listed(
              study,
              settings,
              strikes,
              strikes == Flag.STRIKES ? OptionPrices::withStrikes : OptionPrices::withLogStrikes);
    }
    study = listed(study, settings, Flag.MATURITIES, OptionPrices::withMaturities);
    study = flags.aim(study, OptionPrices::withAccuracy, OptionPrices::withMostWork);
    return settings.isOn(Flag.NO_BIAS) ? study.withoutBiasCheck() : study;
  }

  private static PayoffPrices payoffs(Model model, Settings settings) {
    PriceFlags flags = new PriceFlags(settings);
    Asset asset = model.asset();
    Equation equation = model.equation();
    Scope scope = settings.scope();
    PayoffPrices parsed =
        settings.read(
            Flag.PAYOFF,
            text ->
                PayoffPrices.of(
                    asset,
                    equation,
                    text,
                    scope.parameters(),
                    scope.curves().values().toArray(Curve[]::new)));
    PayoffPrices study =
        settings.find(Flag.DATES, text -> parsed.withDates(settings.toInt(text))).orElse(parsed);
    Flag strikes = settings.either(Flag.STRIKES, Flag.LOG_STRIKES);
    study =
        listed(
            study,
            settings,
            strikes,
            strikes == Flag.STRIKES ? PayoffPrices::withStrikes : PayoffPrices::withLogStrikes);
    study = listed(study, settings, Flag.MATURITIES, PayoffPrices::withMaturities);
    study = flags.aim(study, PayoffPrices::withAccuracy, PayoffPrices::withMostWork);
    return settings.isOn(Flag.NO_BIAS) ? study.withoutBiasCheck() : study;
  }

  /** Changes the study by the flag's list of numbers, if it has one. */
  private static <S> S listed(
      S study, Settings settings, Flag flag, BiFunction<S, double[], S> change) {
    return settings.find(flag, text -> change.apply(study, settings.toNumbers(text))).orElse(study);
  }

  private static void show(
      Results results, List<? extends Price> prices, boolean onVix, GreekFlags greeks) {
    greeks.tell(results.messages());
    if (prices.stream().anyMatch(price -> Double.isNaN(price.price().standardError()))) {
      results.note("one path, or one antithetic pair, has no standard error, so it is left empty");
    }

    results.add(
        Rows.of(
            prices,
            (price, cells) -> {
              fill(price, cells);
              if (onVix && price instanceof Quote quote) {
                cells.estimate(quote.forward()).estimate(quote.forwardBias());
              }
              greeks.fill(price, cells);
            }));
  }

  private static void fill(Price price, Cells cells) {
    Optional<Quote> option = price instanceof Quote quote ? Optional.of(quote) : Optional.empty();
    cells
        .number(price.maturity())
        .number(price.strike())
        .text(option.map(quote -> Settings.spelling(quote.type())).orElse("payoff"))
        .estimate(price.price())
        .number(price.bias().map(Estimate::value).orElse(Double.NaN))
        .estimate(option.flatMap(Quote::impliedVolatility))
        .number(price.bias().map(Estimate::standardError).orElse(Double.NaN))
        .number(price.logStrike())
        .integer(price.steps())
        .text(PriceFlags.spelling(price.method()));
    if (price.accuracy().isPresent()) {
      cells.text(String.valueOf(price.reachedTarget()));
    } else {
      cells.number(Double.NaN);
    }
    cells.integer(price.paths());
  }
}
