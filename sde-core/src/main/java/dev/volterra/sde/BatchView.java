package dev.volterra.sde;

/**
 * A batch of paths on one grid, at the point that it has reached. Volterra implements this
 * interface, and may add to it.
 *
 * <p>Each array has one entry for each path. It is a copy, so writing to it changes no path; but
 * the same call fills the same array again, so clone what is to be kept.
 */
public interface BatchView {
  /** Returns the number of paths. */
  int paths();

  /** Returns the grid at whose points the batch stops. */
  TimeGrid grid();

  /** Returns the index of the point that was reached. */
  int point();

  /** Returns the time of that point. */
  default double time() {
    return grid().time(point());
  }

  /** Returns the number of components, which is 1 for a single equation. */
  int components();

  /** Returns the process X of a component, counted from 0. */
  double[] process(int component);

  /** Returns the memory Y of a component, which is NaN if it has none. */
  double[] memory(int component);

  /**
   * Returns a function of the state.
   *
   * @throws SimulationException naming the path and its state, if a value is not finite
   */
  double[] evaluate(StateFunction function);

  /**
   * Returns the mean of a component's process at a later time, given the path up to the horizon, at
   * which the batch must stand.
   *
   * @param lag the index of that time among those asked for
   */
  double[] processForecast(int component, int lag);

  /** Returns the same for its memory, which is NaN if it has none. */
  double[] memoryForecast(int component, int lag);

  /** Returns ∫ v dW up to this point, for the volatility v of that index among those asked for. */
  double[] stochasticIntegral(int volatility);

  /** Returns ∫ v² dt up to this point. */
  double[] quadraticVariation(int volatility);

  /** Returns v as the last step used it: frozen at its start, or else its root mean square. */
  double[] lastVolatility(int volatility);

  /**
   * Checks values that were computed from this state.
   *
   * @param what their name in the message, such as "the payoff"
   * @throws SimulationException naming the path and its state, if a value is not finite
   */
  void requireFinite(String what, double[] values);
}
