package dev.volterra.sde.internal.formula;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.StateFunction;

/**
 * Evaluates a function of all of a system's components: x of component c is in slot 2c, and y in
 * the next.
 */
interface JointEvaluator extends StateFunction.Evaluator {
  Body body();

  void evaluate(double time, double[][] state, double[] values, int paths);

  @Override
  default void evaluate(
      double time, double[] process, double[] memory, double[] values, int paths) {
    throw new InvalidInputException(
        Words.quote(body().toString())
            + " reads several components of a system, so one process and one memory do not give its"
            + " value");
  }
}
