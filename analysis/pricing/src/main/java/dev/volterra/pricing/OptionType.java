package dev.volterra.pricing;

/** The kinds of European option. */
public enum OptionType {
  /** Pays the asset less the strike, if positive. */
  CALL,
  /** Pays the strike less the asset, if positive. */
  PUT
}
