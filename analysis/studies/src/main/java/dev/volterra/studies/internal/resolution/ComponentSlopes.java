package dev.volterra.studies.internal.resolution;

import dev.volterra.sde.Equation;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.formula.Body;
import dev.volterra.sde.internal.formula.BoundFunction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How steep one component's coefficients are along the pilot's paths.
 *
 * <p>Slopes are secants over the steps that the paths take. Unlike derivatives, they exist for any
 * function, and stay moderate at a kink, a jump or the foot of a root.
 */
final class ComponentSlopes {
  final Slopes inMemory = new Slopes();
  final Slopes inProcess = new Slopes();

  /** The drift's slope in each other component, over the last step. */
  final double[] inOthers;

  /** The rate at which the component pulled itself back over the last step. */
  double damping;

  private final int index;
  private final Equation equation;
  private final TimeGrid grid;
  private final BoundFunction drift;
  private final BoundFunction diffusion;
  private final int[] slots;
  private final Secant ofDiffusion = new Secant();
  private final double newestWeight;
  private final double[] before = new double[Pilot.PATHS];
  private final double[] after = new double[Pilot.PATHS];

  ComponentSlopes(List<Equation> components, int index, TimeGrid grid) {
    this.index = index;
    this.grid = grid;
    equation = components.get(index);
    drift = new BoundFunction(equation.drift(), index, Pilot.PATHS);
    diffusion = new BoundFunction(equation.diffusion(), index, Pilot.PATHS);
    // A Java function of the whole state does not say whether it reads its memory.
    slots =
        IntStream.range(0, 2 * components.size())
            .filter(slot -> drift.reads(slot) || slot == 2 * index + Body.MEMORY)
            .toArray();
    inOthers = new double[components.size()];
    newestWeight =
        equation.isClassical() ? Math.abs(equation.kernel().integral(0, grid.step())) : 0;
  }

  /** Takes in the step from one state to the next. */
  void measure(double time, double[][] from, double[][] to) {
    Arrays.fill(inOthers, 0);
    damping = equation.rho();
    drift.evaluate(time, from, before, Pilot.PATHS);
    for (int slot : slots) {
      Secant secant = moved(drift, slot, time, from, to, new Secant());
      if (slot / 2 == index) {
        (slot % 2 == Body.MEMORY ? inMemory : inProcess)
            .add(secant.size(), secant.isRising() ? 1 : 0, grid.steps());
        damping += secant.isRising() ? 0 : secant.size();
      } else {
        inOthers[slot / 2] += secant.size();
      }
    }
    diffusion.evaluate(time, from, before, Pilot.PATHS);
    moved(diffusion, 2 * index + Body.MEMORY, time, from, to, ofDiffusion);
  }

  /** The square of the diffusion's slope in the memory. */
  double diffusionRate() {
    return Math.pow(ofDiffusion.size(), 2);
  }

  /** The share of a deviation that one step undoes, at most. From 1 on, steps overshoot. */
  double pull() {
    return inMemory.peak * grid.step() + inProcess.peak * newestWeight;
  }

  private Secant moved(
      BoundFunction function, int slot, double time, double[][] from, double[][] to, Secant into) {
    double[][] state = from.clone();
    state[slot] = to[slot];
    function.evaluate(time, state, after, Pilot.PATHS);
    return into.add(before, after, from[slot], to[slot]);
  }
}
