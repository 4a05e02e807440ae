package dev.volterra.sde.internal.formula;

import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Lanes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Java functions as bodies. */
public final class JavaBody {
  /** The cube root of the precision balances a central difference's two errors. */
  private static final double DIFFERENCE_STEP = 6e-6;

  private JavaBody() {}

  /** It calls the function once for a whole batch. */
  public record TimeEvaluator(StateFunction.OfTime function) implements StateFunction.Evaluator {
    @Override
    public void evaluate(
        double time, double[] process, double[] memory, double[] values, int paths) {
      Arrays.fill(values, 0, paths, function.apply(time));
    }
  }

  /** A function of time alone. */
  public record Time(StateFunction.OfTime function) implements Body {
    @Override
    public StateFunction.Evaluator evaluator(int capacity) {
      return new TimeEvaluator(function);
    }

    @Override
    public boolean readsTime() {
      return true;
    }

    @Override
    public boolean reads(int slot) {
      return false;
    }

    @Override
    public Body derivative(int slot) {
      return Formula.constant(0);
    }

    @Override
    public String toString() {
      return "a Java function of t";
    }
  }

  /** A function of time and memory, with its derivative if that was given. */
  public record Memory(StateFunction.OfMemory function, StateFunction.@Nullable OfMemory slope)
      implements Body {
    @Override
    public StateFunction.Evaluator evaluator(int capacity) {
      return JavaLoop.over(function, null);
    }

    @Override
    public boolean readsTime() {
      return true;
    }

    @Override
    public boolean reads(int slot) {
      return slot != PROCESS;
    }

    @Override
    public Body derivative(int slot) {
      if (slot != MEMORY) {
        return Formula.constant(0);
      }
      return slope == null ? new Difference(this, slot) : new Memory(slope, null);
    }

    @Override
    public String toString() {
      return "a Java function of t and y";
    }
  }

  /** A function of the whole state. It may ignore the memory, so it does not demand one. */
  public record State(StateFunction.OfState function) implements Body {
    @Override
    public StateFunction.Evaluator evaluator(int capacity) {
      return JavaLoop.over(null, function);
    }

    @Override
    public boolean readsTime() {
      return true;
    }

    @Override
    public boolean reads(int slot) {
      return slot != MEMORY;
    }

    @Override
    public Body derivative(int slot) {
      return new Difference(this, slot);
    }

    @Override
    public String toString() {
      return "a Java function of t, x and y";
    }
  }

  /** A central difference, one-sided at the edge of the function's domain. */
  private record Difference(Body body, int direction) implements Body {
    @Override
    public StateFunction.Evaluator evaluator(int capacity) {
      StateFunction.Evaluator function = body.evaluator(capacity);
      boolean inMemory = direction == MEMORY;
      double[][] points = new double[2][capacity];
      double[][] heights = new double[2][capacity];
      return (time, process, memory, values, paths) -> {
        double[] at = inMemory ? memory : process;
        for (int side = 0; side < 2; side++) {
          double[] moved = points[side];
          double step = (2 * side - 1) * DIFFERENCE_STEP;
          for (int i = 0; i < paths; i++) {
            moved[i] = at[i] + step * (Math.abs(at[i]) + 0.01);
          }
          function.evaluate(
              time, inMemory ? process : moved, inMemory ? moved : memory, heights[side], paths);
          if (Lanes.firstNotFinite(heights[side], paths) >= 0) {
            function.evaluate(time, process, memory, values, paths);
            stayInside(moved, heights[side], at, values, paths);
          }
        }
        for (int i = 0; i < paths; i++) {
          values[i] = (heights[1][i] - heights[0][i]) / (points[1][i] - points[0][i]);
        }
      };
    }

    private static void stayInside(
        double[] points, double[] heights, double[] at, double[] values, int paths) {
      for (int i = 0; i < paths; i++) {
        if (!Double.isFinite(heights[i])) {
          points[i] = at[i];
          heights[i] = values[i];
        }
      }
    }

    @Override
    public boolean readsTime() {
      return body.readsTime();
    }

    @Override
    public boolean reads(int slot) {
      return body.reads(slot);
    }

    @Override
    public Body derivative(int slot) {
      return new Difference(this, slot);
    }

    @Override
    public String toString() {
      return "a finite difference of " + body;
    }
  }
}
