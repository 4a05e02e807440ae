package dev.volterra.schemes;

import dev.volterra.schemes.internal.Milstein;
import dev.volterra.schemes.internal.NaiveEuler;
import dev.volterra.schemes.internal.ProjectedEuler;
import dev.volterra.schemes.internal.SmartEuler;
import dev.volterra.sde.Scheme;

/**
 * The schemes that come with Volterra. A registry knows them as {@code smart}, {@code projected},
 * {@code naive} and {@code milstein}. The first three are those of Bonesini, Callegaro, Grasselli
 * and Pagès, "Efficient simulation of a new class of Volterra-type SDEs".
 */
public final class Schemes {
  private Schemes() {}

  /** Returns Smart Euler, which integrates the kernel exactly: order ½ however rough. */
  public static Scheme smart() {
    return new SmartEuler();
  }

  /** Returns Projected Euler, which averages the kernel over each cell: order about H. */
  public static Scheme projected() {
    return new ProjectedEuler();
  }

  /** Returns Naive Euler, which freezes the kernel at each cell's start: order about H. */
  public static Scheme naive() {
    return new NaiveEuler();
  }

  /**
   * Returns Smart Euler with the Milstein term: order about H + ½, as measured. It does not apply
   * to classical equations.
   */
  public static Scheme milstein() {
    return new Milstein();
  }
}
