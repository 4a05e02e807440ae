package dev.volterra.pricing.internal.fourier;

import dev.volterra.kernel.internal.Legendre;
import java.util.List;
import java.util.function.Function;

/**
 * One band of frequencies in the integral of Re[e^(−iuk) g(u)], where g is Black's transform less
 * the model's, over u² + ¼.
 *
 * <p>As in Filon's method, g is replaced by a polynomial, whose integral against the wave is exact.
 * So the frequencies at which the transform is needed do not depend on the log-strike k.
 */
final class Band {
  private static final Legendre RULE = Legendre.SIXTEEN;
  static final int POINTS = RULE.points();

  /** Beyond this many times 1/deviation, Black's transform is below 1e-13. */
  private static final double BLACK_REACH = 7.9;

  /** Below this angle the recurrence for Bessel's functions is unstable, and a series serves. */
  private static final double SMALL_ANGLE = 4;

  private static final int SERIES_TERMS = 28;

  private final double from;
  private final double to;

  /** The rate at which g turns, which is taken out of it and put into the wave. */
  private final double turning;

  private final Complexes legendre = new Complexes(POINTS);
  private final Complexes taylor = new Complexes(SERIES_TERMS);
  private final double interpolationError;
  private final double transformError;
  private final double tail;
  private final Transform.Values values;
  private final int offset;

  /** Reads the transform at this band's frequencies, which start at the offset. */
  Band(double from, double to, double deviation, Transform.Values values, int offset) {
    this.from = from;
    this.to = to;
    this.values = values;
    this.offset = offset;
    double[] logs = values.best().real();
    double[] phases = values.best().imaginary();
    double span = (to - from) * (RULE.node(POINTS - 1) - RULE.node(0));
    turning =
        from * deviation > BLACK_REACH ? (phases[offset + POINTS - 1] - phases[offset]) / span : 0;
    Complexes g = new Complexes(POINTS);
    double error = 0;
    double bound = 0;
    for (int i = 0; i < POINTS; i++) {
      int at = offset + i;
      double u = frequency(from, to, i);
      double y = u * u + 0.25;
      // The true modulus is at most 1.
      double modulus = Math.exp(Math.min(logs[at], 0));
      double phase = phases[at] - turning * (u - (from + to) / 2);
      double black = Math.exp(-deviation * deviation * y / 2);
      g.real()[i] = (black - modulus * Math.cos(phase)) / y;
      g.imaginary()[i] = -modulus * Math.sin(phase) / y;
      double crude = values.crude().real()[at];
      double gap =
          Math.abs(logs[at] - crude) + Math.abs(phases[at] - values.crude().imaginary()[at]);
      bound = Math.exp(Math.min(Math.max(logs[at], crude), 0));
      error += RULE.weight(i) * bound * Math.min(2, gap + Math.max(logs[at], 0)) / y;
    }
    transformError = (to - from) * error;
    tail = bound / to;
    interpolationError =
        expand(g.real(), legendre.real(), taylor.real())
            + expand(g.imaginary(), legendre.imaginary(), taylor.imaginary());
  }

  static double frequency(double from, double to, int point) {
    return from + (to - from) * RULE.node(point);
  }

  /** A bound, for every strike, on what the polynomial misses. */
  double interpolationError() {
    return interpolationError;
  }

  /** A bound, for every strike, on the effect of the transform's own error. */
  double transformError() {
    return transformError;
  }

  /** A bound on the integral over all higher frequencies, as the transform's modulus falls. */
  double tail() {
    return tail;
  }

  double from() {
    return from;
  }

  double to() {
    return to;
  }

  /**
   * A bound on the error of the change to the same band of a nearby model. The two err alike, so it
   * is far below the error of either.
   */
  double errorOfChange(Band moved, boolean withTail) {
    double error = 0;
    double change = 0;
    for (int i = 0; i < POINTS; i++) {
      int at = offset + i;
      int other = moved.offset + i;
      double gap = 0;
      double drift = 0;
      change = 0;
      for (Function<Complexes, double[]> part :
          List.<Function<Complexes, double[]>>of(Complexes::real, Complexes::imaginary)) {
        double best = part.apply(values.best())[at];
        double crude = part.apply(values.crude())[at];
        double ofBest = part.apply(moved.values.best())[other] - best;
        gap += Math.abs(best - crude);
        drift += Math.abs(ofBest - (part.apply(moved.values.crude())[other] - crude));
        change += Math.abs(ofBest);
      }
      double u = frequency(from, to, i);
      double modulus =
          Math.exp(Math.min(Math.max(values.best().real()[at], values.crude().real()[at]), 0));
      error +=
          (to - from)
              * RULE.weight(i)
              * modulus
              * (drift + Math.min(2, gap) * change)
              / (u * u + 0.25);
    }
    for (int degree = POINTS - 2; degree < POINTS; degree++) {
      error +=
          (Math.abs(moved.legendre.real()[degree] - legendre.real()[degree])
                  + Math.abs(moved.legendre.imaginary()[degree] - legendre.imaginary()[degree]))
              / Math.sqrt(2 * degree + 1);
    }
    return error + (withTail ? tail * change : 0);
  }

  double integral(double logStrike) {
    double angle = (logStrike - turning) * (to - from) / 2;
    double real = 0;
    double imaginary = 0;
    if (Math.abs(angle) < SMALL_ANGLE) {
      for (int power = SERIES_TERMS - 1; power >= 0; power--) {
        double turned = angle * imaginary + taylor.real()[power];
        imaginary = taylor.imaginary()[power] - angle * real;
        real = turned;
      }
    } else {
      // A Legendre polynomial's integral against the wave is (−i)^n times the spherical Bessel j_n.
      double inverse = 1 / angle;
      double even = Math.sin(angle) * inverse;
      double odd = (even - Math.cos(angle)) * inverse;
      double[] re = legendre.real();
      double[] im = legendre.imaginary();
      for (int n = 0; n < POINTS; n += 2) {
        real += even * re[n] + odd * im[n + 1];
        imaginary += even * im[n] - odd * re[n + 1];
        // Each pair of degrees takes the sign of (−i)².
        even -= (2 * n + 3) * inverse * odd;
        odd += (2 * n + 5) * inverse * even;
      }
    }
    double phase = logStrike * (from + to) / 2;
    return real * Math.cos(phase) + imaginary * Math.sin(phase);
  }

  /** Fills both series of one part of g, and returns the size of the last Legendre terms. */
  private double expand(double[] part, double[] polynomials, double[] powers) {
    double width = to - from;
    RULE.expand(part, polynomials);
    double last = width * (Math.abs(polynomials[POINTS - 1]) + Math.abs(polynomials[POINTS - 2]));
    for (int degree = 0; degree < POINTS; degree++) {
      polynomials[degree] *= width * Math.sqrt(2 * degree + 1);
    }
    for (int i = 0; i < POINTS; i++) {
      double x = 2 * RULE.node(i) - 1;
      double term = width * RULE.weight(i) * part[i];
      for (int power = 0; power < SERIES_TERMS; power++) {
        powers[power] += term;
        term *= x;
      }
    }
    double factorial = 1;
    for (int power = 1; power < SERIES_TERMS; power++) {
      factorial *= power;
      powers[power] /= factorial;
    }
    return last;
  }
}
