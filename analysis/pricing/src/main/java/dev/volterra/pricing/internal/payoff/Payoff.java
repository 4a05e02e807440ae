package dev.volterra.pricing.internal.payoff;

import dev.volterra.pricing.internal.AssetPrices;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.formula.PathAccumulator;
import java.io.Serializable;
import java.util.List;

/** What a claim pays at its maturity, given the paths of the asset and the state. */
public interface Payoff extends Serializable {
  /** Follows one grid of a batch. */
  interface Follower {
    /** Called at each point of the grid. */
    void observe();

    /** What each path pays, once the maturity is reached. The array may be filled again. */
    double[] value(int strike);
  }

  /** The payoff for one model, maturity and number of dates. */
  interface Due extends Serializable {
    /** Starts on a batch at time 0. */
    Follower follow(AssetPrices asset, Between between, List<Double> strikes);

    /** What it needs of the asset between the points of a grid. */
    Between.Wanted wanted();

    /** The heap for one path on one grid. */
    long bytesPerPath(int points, int strikes);

    /** The variables of the state that it may read, as functions. */
    List<StateFunction> reads();

    boolean readsAsset();

    /** The best order in the step of its bias. */
    double highestOrder();
  }

  /**
   * Settles its times.
   *
   * @param dates as for {@link PathAccumulator}
   */
  Due due(Equation equation, double maturity, int dates);

  /** Whether it is known to change continuously with the path. */
  boolean isContinuous();
}
