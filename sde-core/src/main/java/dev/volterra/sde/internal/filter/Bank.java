package dev.volterra.sde.internal.filter;

import dev.volterra.internal.Cancellation;
import java.io.Serializable;

/**
 * Exponentials shared by two neighbouring inputs: at index k, each has the tap Σ amplitude ratio^k.
 */
final class Bank implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double UNDERFLOW = 1e-200;

  private final int firstInput;
  private final double[] ratios;
  private final double[][] amplitudes;

  Bank(int firstInput, double[] ratios, double[][] amplitudes) {
    this.firstInput = firstInput;
    this.ratios = ratios;
    this.amplitudes = amplitudes;
  }

  int terms() {
    return ratios.length;
  }

  /** Subtracts from one input's taps the response that the recursions really give. */
  void subtractResponse(int member, double[] taps) {
    for (int term = 0; term < ratios.length; term++) {
      Cancellation.check();
      double value = amplitudes[member][term];
      double floor = UNDERFLOW * Math.abs(value);
      for (int k = 0; k < taps.length && Math.abs(value) > floor; k++) {
        taps[k] -= value;
        value *= ratios[term];
      }
    }
  }

  /** Feeds this step's inputs to the states, and adds the states to the output. */
  void advance(double[][] states, double[][] inputs, double[] out, int count) {
    double[] u = inputs[firstInput];
    int term = 0;
    if (amplitudes.length == 2) {
      for (; term + 2 <= ratios.length; term += 2) {
        advanceTwo(term, states, u, inputs[firstInput + 1], out, count);
      }
    } else {
      for (; term + 2 <= ratios.length; term += 2) {
        advanceTwo(term, states, u, out, count);
      }
    }
    if (term < ratios.length) {
      double second = amplitudes.length == 2 ? amplitudes[1][term] : 0;
      advanceOne(
          term, states[term], u, second, inputs[firstInput + amplitudes.length - 1], out, count);
    }
  }

  private void advanceOne(
      int term, double[] state, double[] u, double b, double[] v, double[] out, int count) {
    double ratio = ratios[term];
    double a = amplitudes[0][term];
    for (int i = 0; i < count; i++) {
      double next = ratio * state[i] + a * u[i] + b * v[i];
      state[i] = next;
      out[i] += next;
    }
  }

  private void advanceTwo(int term, double[][] states, double[] u, double[] out, int count) {
    double[] first = states[term];
    double[] second = states[term + 1];
    double p = ratios[term];
    double q = ratios[term + 1];
    double a = amplitudes[0][term];
    double c = amplitudes[0][term + 1];
    for (int i = 0; i < count; i++) {
      double input = u[i];
      double x = p * first[i] + a * input;
      double y = q * second[i] + c * input;
      first[i] = x;
      second[i] = y;
      out[i] += x + y;
    }
  }

  private void advanceTwo(
      int term, double[][] states, double[] u, double[] v, double[] out, int count) {
    double[] first = states[term];
    double[] second = states[term + 1];
    double p = ratios[term];
    double q = ratios[term + 1];
    double a = amplitudes[0][term];
    double b = amplitudes[1][term];
    double c = amplitudes[0][term + 1];
    double d = amplitudes[1][term + 1];
    for (int i = 0; i < count; i++) {
      double one = u[i];
      double other = v[i];
      double x = p * first[i] + a * one + b * other;
      double y = q * second[i] + c * one + d * other;
      first[i] = x;
      second[i] = y;
      out[i] += x + y;
    }
  }
}
