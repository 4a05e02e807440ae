package dev.volterra.pricing.calibration;

import dev.volterra.internal.Words;
import dev.volterra.pricing.internal.Black;
import dev.volterra.sde.SimulationException;
import dev.volterra.studies.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The strikes at which one expiry is priced, and the way from their prices to a volatility for each
 * quote. Where the quotes are too many to price, cubics through the nearest four nodes give theirs.
 */
final class Nodes {
  private static final int CUBIC = 4;

  /** Where smiles bend most, in deviations from the forward. The nodes lie closest there. */
  private static final double BEND = 0.5;

  /**
   * A price below this share of the market's may be noise, or negative. Its volatility is continued
   * along the tangent, so that a distant start still has a slope to follow.
   */
  private static final double FAINT = 0.01;

  private final double root;
  private final double[] logStrikes;
  private final double[] mids;
  private final int[] firstNodes;
  private final double[][] weights;

  Nodes(Expiry expiry, int most) {
    root = Math.sqrt(expiry.maturity());
    double[] quoted = expiry.quotes().stream().mapToDouble(MarketQuote::logStrike).toArray();
    double[] distinct = Arrays.stream(quoted).distinct().toArray();
    firstNodes = new int[quoted.length];
    weights = new double[quoted.length][];
    if (distinct.length <= most) {
      logStrikes = distinct;
      Arrays.setAll(firstNodes, quote -> Arrays.binarySearch(distinct, quoted[quote]));
      Arrays.fill(weights, new double[] {1});
    } else {
      double[] places =
          Arrays.stream(quoted)
              .map(logStrike -> FastMath.asinh(logStrike / expiry.deviation() - BEND))
              .toArray();
      double spacing = (places[places.length - 1] - places[0]) / (most - 1);
      logStrikes = new double[most];
      Arrays.setAll(
          logStrikes, node -> expiry.deviation() * (BEND + Math.sinh(places[0] + node * spacing)));
      for (int quote = 0; quote < quoted.length; quote++) {
        double position = (places[quote] - places[0]) / spacing;
        firstNodes[quote] = Math.max(0, Math.min(most - CUBIC, (int) position - 1));
        weights[quote] = cubic(position - firstNodes[quote]);
      }
    }
    mids = Arrays.stream(logStrikes).map(expiry::midAt).toArray();
  }

  private Nodes(Nodes others, double shift) {
    root = others.root;
    logStrikes = Arrays.stream(others.logStrikes).map(logStrike -> logStrike + shift).toArray();
    mids = others.mids;
    firstNodes = others.firstNodes;
    weights = others.weights;
  }

  /** The same strikes, relative to a forward that makes their logarithms so much larger. */
  Nodes shifted(double shift) {
    return new Nodes(this, shift);
  }

  int count() {
    return logStrikes.length;
  }

  double logStrike(int node) {
    return logStrikes[node];
  }

  List<Double> logStrikes() {
    return Arrays.stream(logStrikes).boxed().toList();
  }

  /** The change of a node's price with its volatility, at the market's. */
  double marketVega(int node) {
    return vega(node, mids[node]);
  }

  /** The errors of the nodes' prices as errors of volatility, at the market's volatilities. */
  double[] volatilityErrors(IntToDoubleFunction priceErrors) {
    return IntStream.range(0, count())
        .mapToDouble(node -> priceErrors.applyAsDouble(node) / marketVega(node))
        .toArray();
  }

  /** Each quote's volatility, from the undiscounted time values over the forward at the nodes. */
  double[] volatilities(IntToDoubleFunction prices) {
    return atQuotes(
        IntStream.range(0, count())
            .mapToDouble(node -> continued(node, prices.applyAsDouble(node)))
            .toArray());
  }

  /**
   * Each quote's volatility with its error. Where a price is lost in its own error, all that is
   * known is a ceiling: the volatility is then half of that, give or take as much.
   */
  List<Estimate> estimates(IntFunction<Estimate> prices) {
    double[] values = new double[count()];
    double[] errors = new double[count()];
    for (int node = 0; node < count(); node++) {
      Estimate price = prices.apply(node);
      if (price.value() > price.standardError()) {
        values[node] = implied(node, price.value());
        errors[node] = price.standardError() / vega(node, values[node]);
      } else {
        values[node] = implied(node, Math.max(2 * price.standardError(), Double.MIN_NORMAL)) / 2;
        errors[node] = values[node];
      }
    }
    double[] quoted = atQuotes(values);
    return IntStream.range(0, quoted.length)
        .mapToObj(quote -> new Estimate(quoted[quote], errorAt(quote, errors)))
        .toList();
  }

  /** Neighbours share their paths, and so their errors; a cubic through them could dip below 0. */
  private double errorAt(int quote, double[] errors) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < weights[quote].length; i++) {
      sum += Math.abs(weights[quote][i]) * errors[firstNodes[quote] + i];
      total += Math.abs(weights[quote][i]);
    }
    return sum / total;
  }

  private double[] atQuotes(double[] values) {
    double[] quoted = new double[weights.length];
    for (int quote = 0; quote < quoted.length; quote++) {
      for (int i = 0; i < weights[quote].length; i++) {
        quoted[quote] += weights[quote][i] * values[firstNodes[quote] + i];
      }
    }
    return quoted;
  }

  private double continued(int node, double price) {
    double logStrike = logStrikes[node];
    double faint =
        FAINT
            * Black.price(
                logStrike < 0 ? -1 : 1, 1, Math.exp(logStrike), -logStrike, mids[node] * root);
    if (!(price < faint)) {
      return implied(node, price);
    }
    double edge = implied(node, faint);
    return edge + (price - faint) / vega(node, edge);
  }

  private double implied(int node, double price) {
    OptionalDouble deviation = Black.impliedDeviation(logStrikes[node], price);
    if (deviation.isEmpty() && !(price < 1e-9)) {
      throw new SimulationException(
          "no volatility gives the model's price at the maturity %s and the log-strike %s"
              .formatted(Words.rounded(root * root, 4), Words.rounded(logStrikes[node], 4)));
    }
    return deviation.orElse(0) / root;
  }

  private double vega(int node, double volatility) {
    return root * Math.exp(Black.logVega(logStrikes[node], volatility * root));
  }

  /** Lagrange's weights for the points 0, 1, 2 and 3. */
  private static double[] cubic(double x) {
    return new double[] {
      -(x - 1) * (x - 2) * (x - 3) / 6,
      x * (x - 2) * (x - 3) / 2,
      -x * (x - 1) * (x - 3) / 2,
      x * (x - 1) * (x - 2) / 6
    };
  }
}
