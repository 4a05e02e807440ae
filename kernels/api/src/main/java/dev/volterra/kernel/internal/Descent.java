package dev.volterra.kernel.internal;

import dev.volterra.internal.Cancellation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;

/**
 * A kernel's values at ever smaller times, as far as they can be trusted. They end early where a
 * difference such as 1 − exp(−t) cancels to noise, or where a part underflows or overflows.
 *
 * @param probes the values, from the largest time to the smallest
 * @param breaksDown whether those at still smaller times are noise, NaN or wrongly zero
 */
record Descent(List<Probe> probes, boolean breaksDown) {
  private static final double RATIO = 4;
  private static final double NOISY = 1e-11;

  /** Larger rounding steps can fall between the times at which noise is measured. */
  private static final double HOPELESS = 1e-7;

  /** Below this time kernels rarely have features, and the probes lie further apart. */
  private static final double TINY = 1e-30;

  /** Below this time a sudden zero comes from rounding or underflow, and is no deliberate delay. */
  private static final double ABSORBED = 1e-14;

  /** Above this time NaN is a mistake, to be reported where the kernel is used. */
  private static final double SMALL = 1e-10;

  /** Uneven, so that rounding errors do not fall into step with them. */
  private static final double[] OFFSETS = {0, 1.13, 2.71, 3.37, 5.09, 6.43, 7.19, 8.97};

  private static final double SPACING = 1e-5;
  private static final int STENCIL = 5;

  /** A value, and the relative size of the noise in the values around it. */
  record Probe(double time, double value, double noise) implements Serializable {
    static Probe at(double time, DoubleUnaryOperator function) {
      Cancellation.check();
      double[] values = new double[OFFSETS.length];
      try {
        for (int i = 0; i < values.length; i++) {
          values[i] = function.applyAsDouble(time * (1 + SPACING * OFFSETS[i]));
        }
      } catch (CancellationException e) {
        throw e;
      } catch (RuntimeException e) {
        // A kernel need not be defined at times that no run asks for.
        return new Probe(time, Double.NaN, Double.NaN);
      }
      return new Probe(time, values[0], Math.max(noiseIn(values), 1e-16));
    }

    boolean isUsable() {
      return Math.abs(value) > 1e-290 && Double.isFinite(value + noise);
    }

    /** The exponent of the power through this value and another. */
    double slope(Probe other) {
      return Math.log(value / other.value) / Math.log(time / other.time);
    }
  }

  static Descent of(DoubleUnaryOperator function) {
    List<Probe> probes = new ArrayList<>();
    double quietest = Double.POSITIVE_INFINITY;
    boolean cancels = false;
    for (double time = 0.6931; time > 1e-283; time /= time > TINY ? RATIO : 1e4) {
      Probe probe = Probe.at(Math.max(time, 1e-280), function);
      if (probes.isEmpty()) {
        if (probe.isUsable()) {
          probes.addAll(fromAbove(probe, function));
          quietest = probes.get(0).noise();
        }
        continue;
      }
      Probe last = probes.get(probes.size() - 1);
      if (!probe.isUsable()) {
        if (cancels && time > TINY) {
          break;
        }
        if (Math.abs(Math.log10(Math.abs(last.value()))) > 250) {
          // The kernel itself leaves the range of floating point.
          break;
        }
        if (last.time() < RATIO * (Double.isFinite(probe.value()) ? ABSORBED : SMALL)) {
          // Just before a part underflows it is subnormal, and has lost digits without any noise.
          double safe = Math.pow(time, 0.9);
          return new Descent(probes.stream().filter(kept -> kept.time() > safe).toList(), true);
        }
        continue;
      }
      if (cancels && (last.noise() > HOPELESS || probe.noise() < last.noise() / 100)) {
        break;
      }
      // One noisy probe may have met a kink, and even noise throughout is no cancellation.
      cancels |= Math.min(last.noise(), probe.noise()) > Math.max(NOISY, 100 * quietest);
      quietest = Math.min(quietest, Math.max(last.noise(), probe.noise()));
      probes.add(probe);
    }
    return new Descent(probes, cancels);
  }

  /** The relative noise in most values up to the horizon. */
  static double typicalNoise(DoubleUnaryOperator function, double horizon) {
    double[] noises = new double[21];
    Arrays.setAll(noises, k -> Probe.at(0.6931 * horizon / Math.pow(RATIO, k), function).noise());
    Arrays.setAll(noises, k -> Double.isFinite(noises[k]) ? noises[k] : 0);
    Arrays.sort(noises);
    // The few largest may have met kinks.
    return noises[noises.length - 4];
  }

  /** The index of the last probe that is about as free of noise as any. */
  int lastQuiet() {
    double least = probes.stream().mapToDouble(Probe::noise).min().orElse(0);
    int index = probes.size() - 1;
    while (probes.get(index).noise() > Math.max(2e-14, 4 * least)) {
      index--;
    }
    return index;
  }

  /** A slow kernel cancels at t = 1 already, so this climbs for as long as the noise falls. */
  private static List<Probe> fromAbove(Probe first, DoubleUnaryOperator function) {
    List<Probe> probes = new ArrayList<>(List.of(first));
    while (probes.get(0).noise() > 2e-14) {
      Probe top = probes.get(0);
      Probe above = Probe.at(top.time() * RATIO * RATIO, function);
      if (!above.isUsable() || !(above.noise() < top.noise())) {
        break;
      }
      probes.add(0, above);
    }
    return probes;
  }

  /** Fourth divided differences remove a smooth function, and leave its rounding errors. */
  private static double noiseIn(double[] values) {
    double noise = 0;
    for (int first = 0; first + STENCIL <= values.length; first++) {
      double sum = 0;
      double squares = 0;
      for (int i = first; i < first + STENCIL; i++) {
        double product = 1;
        for (int j = first; j < first + STENCIL; j++) {
          product *= i == j ? 1 : OFFSETS[i] - OFFSETS[j];
        }
        sum += (values[i] - values[0]) / values[0] / product;
        squares += 1 / (product * product);
      }
      noise = Math.max(noise, Math.abs(sum) / Math.sqrt(squares));
    }
    return noise;
  }
}
