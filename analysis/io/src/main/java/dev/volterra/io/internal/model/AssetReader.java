package dev.volterra.io.internal.model;

import dev.volterra.InvalidInputException;
import dev.volterra.io.internal.input.Carries;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.input.SystemText;
import dev.volterra.pricing.Asset;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Correlations;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Builds the asset that the settings describe. */
final class AssetReader {
  private AssetReader() {}

  static Asset asset(Settings settings, Supplier<Equation> equation) {
    Asset asset =
        correlated(
            Asset.of(settings.read(Flag.VOLATILITY, text -> volatility(text, settings))),
            settings,
            equation);
    asset = settings.apply(Flag.SPOT, asset, Asset::withSpot);
    return Carries.withRates(asset, settings);
  }

  private static StateFunction volatility(String text, Settings settings) {
    try {
      return settings.toFormula(text);
    } catch (InvalidInputException e) {
      if (!String.valueOf(e.getMessage()).contains("unknown variable 's'")) {
        throw e;
      }
      throw new InvalidInputException(
          "the volatility cannot read the asset s. For a local volatility V, make log s a component"
              + " of a system, and write exp(x_s) for s in V: [component.s] with kernel ="
              + " \"constant\", initial = \"log(SPOT)\", drift = \"RATE - DIVIDEND - V^2/2\" and"
              + " diffusion = \"V\", and [correlations] with asset = { s = 1 }. See"
              + " docs/examples/local-volatility.toml",
          e);
    }
  }

  private static Asset correlated(Asset plain, Settings settings, Supplier<Equation> equation) {
    SystemText system = settings.system();
    Map<String, Double> given = system.assetCorrelations(settings);
    if (given.isEmpty()) {
      return settings.apply(Flag.CORRELATION, plain, Asset::withCorrelation);
    }
    if (settings.isGiven(Flag.CORRELATION)) {
      throw new InvalidInputException(
          system.assetPlace().orElseThrow()
              + " and "
              + Flag.CORRELATION.option()
              + " both give the asset's correlation; change the first with "
              + Flag.CORRELATIONS.option()
              + " asset.NAME=C");
    }
    Correlations all = new Correlations();
    system
        .correlations(settings)
        .forEach((pair, value) -> all.set(pair.get(0), pair.get(1), value));
    Asset asset = plain;
    for (Map.Entry<String, Double> each : given.entrySet()) {
      all.set("asset", each.getKey(), each.getValue());
      asset = asset.withCorrelation(each.getKey(), each.getValue());
    }
    try {
      all.matrix(Stream.concat(equation.get().motions().stream(), Stream.of("asset")).toList());
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          String.join("; ", system.placesAmong(String.valueOf(e.getMessage())))
              + ": "
              + e.getMessage(),
          e);
    }
    return asset;
  }
}
