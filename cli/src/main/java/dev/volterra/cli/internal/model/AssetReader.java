package dev.volterra.cli.internal.model;

import dev.volterra.cli.internal.input.Flag;
import dev.volterra.cli.internal.input.Settings;
import dev.volterra.pricing.Asset;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Equation;
import dev.volterra.sde.internal.formula.Scope;

/** Builds the asset that the settings describe. */
public final class AssetReader {
  private AssetReader() {}

  public static Asset asset(Settings settings, Equation equation) {
    Scope scope = settings.scope();
    Asset asset =
        Asset.of(
            settings.read(
                Flag.VOLATILITY,
                text ->
                    equation.formula(
                        text, scope.parameters(), scope.curves().values().toArray(Curve[]::new))));
    asset = settings.apply(Flag.CORRELATION, asset, Asset::withCorrelation);
    asset = settings.apply(Flag.SPOT, asset, Asset::withSpot);
    asset = settings.apply(Flag.RATE, asset, Asset::withRate);
    return settings.apply(Flag.DIVIDEND, asset, Asset::withDividend);
  }
}
