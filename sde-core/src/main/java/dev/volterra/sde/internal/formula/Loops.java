package dev.volterra.sde.internal.formula;

import dev.volterra.sde.internal.Lanes;

/** The operations of a formula over a batch, each common one in a loop that HotSpot vectorises. */
public final class Loops implements Program.Operations {
  @Override
  public void apply(Tape.Node node, double[] out, double[] a, double[] b, int count) {
    switch (node.op()) {
      case ADD -> Lanes.scaleAdd(out, 1, a, b, count);
      case SUBTRACT -> Lanes.scaleAdd(out, -1, b, a, count);
      case MULTIPLY -> Lanes.product(out, 1, a, b, count);
      case DIVIDE -> divide(out, a, b, count);
      case MIN -> min(out, a, b, count);
      case MAX -> max(out, a, b, count);
      case SQRT -> sqrt(out, a, count);
      case ABS -> abs(out, a, count);

      case GREATER -> greater(out, a, b, count);
      case AT_LEAST -> {
        greater(out, b, a, count);
        Lanes.affine(out, -1, out, 1, count);
      }
      case WHEN -> when(out, a, b, count);
      case UNLESS -> unless(out, a, b, count);
      default -> each(node, out, a, b, count);
    }
  }

  private static void divide(double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] / b[i];
    }
  }

  private static void min(double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.min(a[i], b[i]);
    }
  }

  private static void max(double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.max(a[i], b[i]);
    }
  }

  private static void sqrt(double[] out, double[] a, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  private static void abs(double[] out, double[] a, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.abs(a[i]);
    }
  }

  private static void greater(double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Op.greater(a[i], b[i]);
    }
  }

  private static void when(double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Op.when(a[i], b[i]);
    }
  }

  private static void unless(double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Op.unless(a[i], b[i]);
    }
  }

  private static void each(Tape.Node node, double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = node.apply(a[i], b[i]);
    }
  }
}
