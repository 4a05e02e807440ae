package dev.volterra.sde.internal.formula;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Lanes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Functions of a system that are no formulas. */
public final class JointBody {
  private JointBody() {}

  /** A Java function of all processes, or of all memories. */
  public record Java(StateFunction.OfComponents function, int kind) implements Body {
    @Override
    public StateFunction.Evaluator evaluator(int capacity) {
      return new JavaEvaluator(this);
    }

    @Override
    public boolean readsTime() {
      return true;
    }

    @Override
    public boolean reads(int slot) {
      return slot % 2 == kind;
    }

    @Override
    public Body derivative(int slot) {
      return derivativeOf(this, slot);
    }

    @Override
    public String toString() {
      return "a Java function of t and all " + (kind == PROCESS ? "processes" : "memories");
    }
  }

  /**
   * The size √(σᵀ C σ) of the diffusions σ that one component has on motions with the correlations
   * C.
   */
  public record Norm(List<StateFunction> diffusions, double[][] correlations, int owner)
      implements Body {
    @Override
    public StateFunction.Evaluator evaluator(int capacity) {
      return new NormEvaluator(
          this,
          diffusions.stream().map(each -> new BoundFunction(each, owner, capacity)).toList(),
          new double[diffusions.size()][capacity]);
    }

    @Override
    public boolean readsTime() {
      return diffusions.stream().anyMatch(StateFunction::readsTime);
    }

    @Override
    public boolean reads(int slot) {
      return diffusions.stream().anyMatch(each -> new BoundFunction(each, owner, 0).reads(slot));
    }

    @Override
    public boolean readsAny(int kind) {
      return diffusions.stream()
          .anyMatch(kind == PROCESS ? StateFunction::readsProcess : StateFunction::readsMemory);
    }

    @Override
    public Body derivative(int slot) {
      return derivativeOf(this, slot);
    }

    @Override
    public String toString() {
      return diffusions.stream()
          .map(StateFunction::toString)
          .collect(Collectors.joining(", ", "(", ")"));
    }
  }

  private static Body derivativeOf(Body body, int kind) {
    if (body.readsAny(kind)) {
      throw new InvalidInputException(
          Words.quote(body.toString()) + " has no derivative in a single variable");
    }
    return Formula.constant(0);
  }

  private record JavaEvaluator(Java body) implements JointEvaluator {
    @Override
    public void evaluate(double time, double[][] state, double[] values, int paths) {
      double[] arguments = new double[state.length / 2];
      for (int path = 0; path < paths; path++) {
        for (int component = 0; component < arguments.length; component++) {
          arguments[component] = state[2 * component + body.kind][path];
        }
        values[path] = body.function.apply(time, arguments);
      }
    }
  }

  private record NormEvaluator(Norm body, List<BoundFunction> diffusions, double[][] rows)
      implements JointEvaluator {
    @Override
    public void evaluate(double time, double[][] state, double[] values, int paths) {
      Arrays.fill(values, 0, paths, 0);
      for (int one = 0; one < rows.length; one++) {
        diffusions.get(one).evaluate(time, state, rows[one], paths);
        for (int other = 0; other <= one; other++) {
          double weight = (one == other ? 1 : 2) * body.correlations[one][other];
          if (weight != 0) {
            Lanes.addProduct(values, weight, rows[one], rows[other], paths);
          }
        }
      }
      for (int path = 0; path < paths; path++) {
        values[path] = Math.sqrt(Math.max(values[path], 0));
      }
    }
  }
}
