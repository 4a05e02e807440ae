package dev.volterra.sde.internal.formula;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.kernel.Kernel;
import java.util.List;

/** A formula in the time alone, as the values of a kernel. Any number of threads may call it. */
public final class KernelFormula implements Kernel.OfTime {
  private static final long serialVersionUID = 1L;

  /** A quadrature that comes this close to a pole, as a share of its time, is closing in on it. */
  private static final double MARGIN = 1e-6;

  private final String name;
  private final Tape.Node[] nodes;
  private final double pole;

  private KernelFormula(Formula formula) {
    name = Words.quote(formula.toString());
    nodes = formula.nodes().toArray(Tape.Node[]::new);
    pole = Poles.first(nodes);
  }

  /** The text may use the scope's parameters and curves, but none of its variables. */
  public static KernelFormula parse(String text, Scope scope) {
    return new KernelFormula(Formula.parse(text, scope.withVariables(List.of())));
  }

  /** Refuses times from the first pole on: quadrature would step over it and return a number. */
  @Override
  public double value(double time) {
    if (time > pole * (1 - MARGIN)) {
      throw new InvalidInputException(
          "the kernel "
              + name
              + " is infinite at t = "
              + Words.rounded(pole, 6)
              + "; a kernel must be finite for every t > 0 up to the horizon");
    }
    return evaluate(nodes, nodes.length - 1, time);
  }

  /** The value of one of the operations. */
  static double evaluate(Tape.Node[] nodes, int last, double time) {
    double[] values = new double[last + 1];
    for (int i = 0; i <= last; i++) {
      Tape.Node node = nodes[i];
      values[i] =
          switch (node.op()) {
            case CONSTANT -> node.value();
            case TIME -> time;
            default -> node.apply(values[node.left()], values[node.right()]);
          };
    }
    return values[last];
  }

  @Override
  public String toString() {
    return name;
  }
}
