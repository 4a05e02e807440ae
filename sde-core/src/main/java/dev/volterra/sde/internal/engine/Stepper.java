package dev.volterra.sde.internal.engine;

import dev.volterra.internal.Words;
import dev.volterra.sde.Cell;
import dev.volterra.sde.Correction;
import dev.volterra.sde.Equation;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Lanes;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The state of one level in one batch, and its step. */
final class Stepper implements Cell {
  final Plan.Stage stage;
  final double[][] normals;
  int cell;

  private final Equation equation;
  private final Noise noise;
  private final Readout readout;
  private final StateFunction.Evaluator driftFunction;
  private final StateFunction.Evaluator diffusionFunction;
  private final @Nullable Consumer<Cell> correction;
  private final double step;
  private final double decay;
  private final double[] initial;
  private final double[] process;
  private final double[] markovPart;
  private final double[] memory;
  private final double[] drift;
  private final double[] diffusion;
  private final double[] residual;
  private final double[] newest;

  /** Zeros, until the newest cell's term, which the next step forgets, is not finite. */
  private final double[] taint;

  private int count;

  Stepper(Equation equation, Plan.Stage stage, double[][] normals, Noise noise, double[] initial) {
    this.equation = equation;
    this.stage = stage;
    this.normals = normals;
    this.noise = noise;
    this.initial = initial;
    int capacity = initial.length;
    readout = stage.readout().create(stage.grid(), normals, noise);
    driftFunction = equation.drift().evaluator(capacity);
    diffusionFunction = equation.diffusion().evaluator(capacity);
    Correction rule = stage.correction();
    correction = rule == null ? null : rule.forBatch(capacity);
    step = stage.grid().step();
    decay = Math.exp(-equation.rho() * step);
    process = new double[capacity];
    // Z, the memory less the initial value's part.
    markovPart = new double[capacity];
    memory = stage.mass().isEmpty() && equation.hasMemory() ? markovPart : new double[capacity];
    if (!equation.hasMemory()) {
      Arrays.fill(memory, Double.NaN);
    }
    drift = new double[capacity];
    diffusion = new double[capacity];
    residual = new double[rule == null ? 0 : capacity];
    newest = new double[residual.length];
    taint = new double[capacity];
  }

  void reset(int paths) {
    count = paths;
    cell = 0;
    readout.reset();
    System.arraycopy(initial, 0, process, 0, count);
    Arrays.fill(markovPart, 0);
    Arrays.fill(taint, 0);
    addInitialTrace();
  }

  /** Takes one step. When checking, it fails at the first value that is not finite. */
  void advance(boolean checking) {
    int held = stage.hold() == 1 ? 0 : cell % stage.hold();
    if (held == 0) {
      driftFunction.evaluate(time(), process, memory, drift, count);
      diffusionFunction.evaluate(time(), process, memory, diffusion, count);
    }
    double[] increment = readout.increment();
    eulerIncrement(increment, step, drift, Math.sqrt(step), diffusion, normals[0], count);
    boolean corrected = correction != null && readout.records(cell);
    if (corrected) {
      readout.residual(residual, count);
      Arrays.fill(newest, 0, count, 0);
    }
    if (correction != null) {
      correction.accept(this);
    }
    if (checking) {
      requireFinite("the drift " + Words.quote(equation.drift().toString()), drift);
      requireFinite("the diffusion " + Words.quote(equation.diffusion().toString()), diffusion);
      requireFinite("the scheme's increment", increment);
      requireFinite("the scheme's term for the newest cell", corrected ? newest : increment);
    }
    // A held cell forgets from its own start, as its one long step does.
    double damping = held == 0 ? 1 : Math.exp(-equation.rho() * step * held);
    forget(markovPart, decay, damping, increment, count);
    readout.advance(cell, diffusion, initial, process, count);
    if (corrected) {
      Lanes.scaleAdd(process, 1, newest, process, count);
      Lanes.scaleAdd(taint, 0, newest, taint, count);
    }
    cell++;
    addInitialTrace();
    if (checking) {
      requireFinite("the process", process);
      requireFinite("the memory", equation.hasMemory() ? memory : markovPart);
    }
  }

  /** A value that is not finite stays in the state, so an occasional look finds it. */
  boolean isFinite() {
    return Lanes.firstNotFinite(process, count) < 0
        && (correction == null || Lanes.firstNotFinite(taint, count) < 0)
        && Lanes.firstNotFinite(equation.hasMemory() ? memory : markovPart, count) < 0;
  }

  void requireFinite(String what, double[] values) {
    requireFinite(what, values, equation.isClassical());
  }

  void requireFinite(String what, double[] values, boolean showProcess) {
    int lane = Lanes.firstNotFinite(values, count);
    if (lane < 0) {
      return;
    }
    StringJoiner state = new StringJoiner(", ", " with ", "").setEmptyValue("");
    if (showProcess) {
      state.add("x = " + Words.rounded(process[lane], 6));
    }
    if (equation.hasMemory()) {
      state.add("y = " + Words.rounded(memory[lane], 6));
    }
    throw new SimulationException(
        what
            + " is "
            + values[lane]
            + " on "
            + noise.name(lane)
            + " at t = "
            + Words.rounded(time(), 6)
            + state
            + (Double.isNaN(values[lane])
                ? "; keep its argument in range, as in sqrt(max("
                    + (showProcess ? "x" : "y")
                    + ", 0))"
                : "; check it for a division by zero or for explosive growth, which more steps may"
                    + " cure"));
  }

  private void addInitialTrace() {
    if (!stage.mass().isEmpty()) {
      Lanes.scaleAdd(memory, stage.mass().at(cell), initial, markovPart, count);
    }
  }

  private static void eulerIncrement(
      double[] out,
      double step,
      double[] drift,
      double rootStep,
      double[] diffusion,
      double[] normal,
      int count) {
    for (int i = 0; i < count; i++) {
      out[i] = step * drift[i] + rootStep * diffusion[i] * normal[i];
    }
  }

  private static void forget(
      double[] state, double decay, double damping, double[] increment, int count) {
    for (int i = 0; i < count; i++) {
      state[i] = decay * (state[i] + damping * increment[i]);
    }
  }

  @Override
  public int paths() {
    return count;
  }

  @Override
  public double time() {
    return stage.grid().time(cell);
  }

  @Override
  public double[] process() {
    return process;
  }

  @Override
  public double[] memory() {
    return memory;
  }

  @Override
  public double[] drift() {
    return drift;
  }

  @Override
  public double[] diffusion() {
    return diffusion;
  }

  @Override
  public double[] normal() {
    return normals[0];
  }

  @Override
  public double[] increment() {
    return readout.increment();
  }

  @Override
  public boolean isRecorded() {
    return readout.records(cell);
  }

  @Override
  public double[] residual() {
    return residual;
  }

  @Override
  public double[] newest() {
    return newest;
  }
}
