package dev.volterra.pricing.internal;

import dev.volterra.pricing.Asset;
import java.io.Serializable;

/** An asset's forwards and discounts, with its spot multiplied and its rate shifted for a Greek. */
public record Carry(Asset asset, double spotFactor, double rateShift) implements Serializable {
  public static Carry of(Asset asset) {
    return new Carry(asset, 1, 0);
  }

  public double forward(double time) {
    return asset.forward(time) * spotFactor * Math.exp(rateShift * time);
  }

  public double discount(double time) {
    return asset.discount(time) * Math.exp(-rateShift * time);
  }
}
