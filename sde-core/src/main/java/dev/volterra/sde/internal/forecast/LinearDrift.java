package dev.volterra.sde.internal.forecast;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.sde.internal.formula.Body;
import dev.volterra.sde.internal.formula.BoundFunction;
import dev.volterra.sde.internal.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The drifts of an equation as μ(t) plus constant slopes times the state. One thread owns it. Slots
 * count the process and then the memory of each component.
 */
public final class LinearDrift {
  /** The work to plan grows as the cube of the components. */
  private static final int MOST_COMPONENTS = 16;

  private final List<BoundFunction> drifts = new ArrayList<>();
  private final double[][] slopes;
  private final double[][] state;
  private final double[] value = new double[1];

  /**
   * Reads the slopes off the formulas.
   *
   * @throws InvalidInputException unless each is linear by algebra, or is Volterra Heston's
   */
  public LinearDrift(Equation equation) {
    int count = equation.components().size();
    Checks.count("for a forecast, the number of components", count, 1, MOST_COMPONENTS);
    slopes = new double[count][2 * count];
    state = new double[2 * count][1];
    // Its variance is never negative, so a drift in max(x, 0) is linear too.
    Optional<VolterraHeston> heston = VolterraHeston.recognise(equation);
    for (Equation component : equation.components()) {
      int index = drifts.size();
      drifts.add(new BoundFunction(component.drift(), index, 1));
      if (heston.isPresent()) {
        slopes[index][Body.PROCESS] = -heston.get().lambda();
      } else {
        setSlopes(component.drift(), index);
      }
    }
  }

  /** A component's drift where the state is 0. */
  double level(int component, double time) {
    drifts.get(component).evaluate(time, state, value, 1);
    return value[0];
  }

  double slope(int component, int slot) {
    return slopes[component][slot];
  }

  /** Whether any drift reads the slot. */
  boolean reads(int slot) {
    return Arrays.stream(slopes).anyMatch(row -> row[slot] != 0);
  }

  private void setSlopes(StateFunction drift, int component) {
    if (!drift.readsProcess() && !drift.readsMemory()) {
      return;
    }
    Formula formula =
        Formula.behind(drift)
            .filter(each -> each.isAffine(each.slots()))
            .filter(
                each ->
                    Arrays.stream(each.slots())
                        .noneMatch(slot -> each.derivative(slot).readsTime()))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "the drift "
                            + Words.quote(drift.toString())
                            + " is not a formula that is linear in the state with constant slopes,"
                            + " so the mean at later times has no closed form"));
    int offset = BoundFunction.isJoint(drift) ? 0 : 2 * component;
    for (int slot : formula.slots()) {
      formula.derivative(slot).program(1).evaluate(0, state, value, 1);
      slopes[component][offset + slot] = value[0];
    }
  }
}
