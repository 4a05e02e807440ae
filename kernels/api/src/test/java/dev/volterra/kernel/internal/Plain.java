package dev.volterra.kernel.internal;

import dev.volterra.kernel.Kernel;
import java.util.function.DoubleUnaryOperator;

/** A kernel that gives only its values and its exponent. */
record Plain(double exponent, DoubleUnaryOperator function) implements Kernel {
  @Override
  public double value(double time) {
    return function.applyAsDouble(time);
  }
}
