package dev.volterra.sde.internal.engine;

import dev.volterra.internal.Words;
import dev.volterra.sde.Cell;
import dev.volterra.sde.Correction;
import dev.volterra.sde.Equation;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.RowPool;
import dev.volterra.sde.internal.SystemCell;
import dev.volterra.sde.internal.forecast.ForecastDesign;
import dev.volterra.sde.internal.formula.BoundFunction;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The process and the memory of one component, on one level of one batch, and their step. */
final class Component implements SystemCell {
  private static final double[][] NO_TERMS = {};

  final double[] process;
  final double[] memory;

  private final int index;
  private final Plan.Part part;
  private final Equation equation;
  private final LevelState level;
  private final Readout readout;
  private final BoundFunction driftFunction;
  private final Diffusion diffusion;

  /** The component of another level that steps this one's memory, if one does. */
  private final @Nullable Component leader;

  /** Null unless a coefficient jumps in time. */
  private final @Nullable CutCell cut;

  /** What follows x and y in messages, and names the component of a system. */
  private final String suffix;

  private final Consumer<Cell> rule;
  private final @Nullable Consumer<Cell> correction;
  private final Noise.Source further;
  private final double step;
  private final double decay;
  private final double[] initial;

  /** Z, the memory less the initial value's part. */
  private final double[] markovPart;

  private final double[] drift;

  private final double[] residual;
  private final double[] newest;
  private final double[] forecast;
  private final double[] stochasticIntegral;
  private final double[] quadraticVariation;

  /** Zeros, until the newest cell's term, which the next step forgets, is not finite. */
  private final double[] taint;

  private final boolean constant;

  /** A step that reads neither coefficient does not pay for them. */
  private boolean evaluated;

  /** While the correction runs, which reads the diffusion's slope at {@link #time}. */
  private boolean correcting;

  private long flagged;

  /** The row of the last increment, from which the readout may have moved on. */
  private double[] lastIncrement = {};

  Component(
      Plan plan,
      int index,
      LevelState level,
      @Nullable Component before,
      Noise noise,
      double[] initial) {
    leader = before == null || before.leader == null ? before : before.leader;
    this.index = index;
    part = level.stage.parts().get(index);
    suffix = plan.equation.isSystem() ? "_" + plan.equation.componentNames().get(index) : "";
    this.level = level;
    // A curve has the levels at different times, so they cannot share its values.
    this.initial = part.curve().isEmpty() ? initial : level.pool.row();
    equation = part.equation();
    RowPool pool = level.pool;
    int capacity = pool.length();
    diffusion = new Diffusion(part, index, level.normals[index], pool);
    Noise.Source residuals = noise.source(Noise.Use.RESIDUAL, plan.noise.motions()[index][0]);
    readout = part.readout().create(level.stage.grid(), diffusion.normals, residuals, pool);
    driftFunction = new BoundFunction(equation.drift(), index, capacity);
    PieceDesign.OfComponent pieces = level.pieces.design.components().get(index);
    cut = pieces.drift() || pieces.diffusion() ? new CutCell(level, index) : null;
    constant = cut == null && part.hasConstantRows();
    rule = part.step().forBatch(capacity);
    Correction term = part.correction();
    correction = term == null ? null : term.forBatch(capacity);
    further = noise.source(Noise.Use.STEP, level.index * Limits.MOST_COMPONENTS + index);
    step = level.stage.grid().step();
    decay = Math.exp(-equation.rho() * step);
    process = pool.row();
    markovPart = leader == null ? pool.row() : leader.markovPart;
    boolean plain = part.trace().isEmpty() && equation.hasMemory();
    memory = leader != null ? leader.memory : plain ? markovPart : pool.row();
    if (!equation.hasMemory()) {
      Arrays.fill(memory, Double.NaN);
    }
    drift = pool.row();

    residual = part.isCorrected() ? pool.row() : new double[0];
    newest = part.isCorrected() ? pool.row() : new double[0];
    taint = part.isCorrected() ? pool.row() : new double[0];
    forecast = new double[part.step().readsForecast() ? capacity : 0];
    stochasticIntegral = new double[residual.length];
    quadraticVariation = new double[residual.length];
  }

  void reset() {
    readout.reset();
    flagged = 0;
    evaluated = false;
    followCurve(0);
    System.arraycopy(initial, 0, process, 0, paths());
    Arrays.fill(markovPart, 0);
    Arrays.fill(taint, 0);
    part.addTrace(0, initial, markovPart, memory, paths());
    reflect(0);
  }

  /** Finds the cell's increment, and leaves the state as it is for the other components to read. */
  void prepare(boolean checking) {
    int count = paths();
    if (isRecorded()) {
      followCurve(level.cell + 1);
    }
    lastIncrement = increment();
    if (leader != null) {
      System.arraycopy(leader.lastIncrement, 0, lastIncrement, 0, count);
      return;
    }
    evaluated &= (constant || level.held() > 0) && !(cut != null && level.pieces.isCut());
    if (part.integrated() || diffusion.isCombined()) {
      evaluate();
    }
    if (diffusion.isCombined()) {
      diffusion.combine(count);
    }
    if (isCorrected()) {
      readout.residual(residual, count);
      Arrays.fill(newest, 0, count, 0);
    }
    rule.accept(this);
    if (cut != null && hasPieces()) {
      Lanes.scaleAdd(increment(), 1, cut.terms[0], increment(), count);
    }
    if (correction != null) {
      correcting = true;
      correction.accept(this);
      correcting = false;
    }
    if (checking) {
      if (evaluated) {
        requireFinite("the drift " + Words.quote(equation.drift().toString()), drift);
        diffusion.forEach(
            (text, values) -> requireFinite("the diffusion " + Words.quote(text), values));
      }
      requireFinite("the scheme's increment", increment());
      if (isCorrected()) {
        requireFinite("the scheme's term for the newest cell", newest);
      }
    }
  }

  /** Moves the state to the end of the cell. */
  void apply() {
    int count = paths();
    if (leader != null) {
      readout.advance(level.cell, leader.diffusion.values, NO_TERMS, initial, process, count);
      level.reflect(process, initial[0]);
      return;
    }
    // A held cell forgets from its own start, as its one long step does.
    double damping = level.held() == 0 ? 1 : Math.exp(-equation.rho() * step * level.held());
    Lanes.scaledSum(markovPart, decay, damping, increment(), count);
    if (cut != null && hasPieces()) {
      cut.addRecency(markovPart, damping, count);
      double[] size = cut.ofWholeCell(diffusion.values);
      readout.advance(level.cell, size, cut.terms, initial, process, count);
    } else {
      readout.advance(level.cell, diffusion.values, NO_TERMS, initial, process, count);
    }
    if (isCorrected()) {
      Lanes.scaleAdd(process, 1, newest, process, count);
      Lanes.scaleAdd(taint, 0, newest, taint, count);
    }
    part.addTrace(level.cell + 1, initial, markovPart, memory, paths());
    reflect(level.cell + 1);
  }

  /** A value that is not finite stays in the state, so an occasional look finds it. */
  boolean isFinite() {
    return Lanes.firstNotFinite(process, paths()) < 0
        && Lanes.firstNotFinite(equation.hasMemory() ? memory : markovPart, paths()) < 0
        && (!part.isCorrected() || Lanes.firstNotFinite(taint, paths()) < 0);
  }

  void requireFinite() {
    requireFinite("the process", process);
    requireFinite("the memory", equation.hasMemory() ? memory : markovPart);
  }

  /** Adds one path's state to a message. */
  void describe(int lane, boolean withProcess, StringJoiner into) {
    if (withProcess) {
      into.add("x" + suffix + " = " + Words.rounded(process[lane], 6));
    }
    if (equation.hasMemory()) {
      into.add("y" + suffix + " = " + Words.rounded(memory[lane], 6));
    }
  }

  private void requireFinite(String what, double[] values) {
    level.requireFinite(
        suffix.isEmpty() ? what : what + " of component " + suffix.substring(1),
        values,
        equation.isClassical());
  }

  /** Those of a {@link ForecastDesign}, beside its factors. */
  Stream<double[]> otherInputs() {
    return Stream.of(markovPart, initial);
  }

  /** The cells that the step has flagged since the start. */
  long flagged() {
    return flagged;
  }

  /** A step that has read neither coefficient has its own way with their jumps. */
  private boolean hasPieces() {
    return evaluated && level.pieces.count() > 1;
  }

  private boolean isCorrected() {
    return part.isCorrected() && isRecorded();
  }

  private void reflect(int point) {
    if (level.driven < level.count) {
      level.reflect(process, initial[0]);
      double scale = part.curve().isEmpty() ? initial[0] - equation.centre() : 1;
      level.reflect(memory, part.trace().isEmpty() ? 0 : scale * part.trace().at(point));
    }
  }

  private void followCurve(int point) {
    if (!part.curve().isEmpty()) {
      Arrays.fill(initial, 0, paths(), part.curve().at(point));
    }
  }

  private void evaluate() {
    if (evaluated) {
      return;
    }
    evaluated = true;
    if (cut != null && level.pieces.isCut()) {
      cut.clear(paths());
      cut.takeDrift(driftFunction, drift, paths());
      diffusion.evaluate(cut, paths());
    } else {
      driftFunction.evaluate(level.time(), level.state, drift, paths());
      diffusion.evaluate(level.time(), level.state, paths());
    }
  }

  @Override
  public double[][] state() {
    return level.state;
  }

  @Override
  public int component() {
    return index;
  }

  @Override
  public int paths() {
    return level.driven;
  }

  @Override
  public double time() {
    return correcting && cut != null && cut.cutsDiffusion() ? cut.typicalTime() : level.time();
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
    evaluate();
    return drift;
  }

  @Override
  public double[] diffusion() {
    evaluate();
    return diffusion.values;
  }

  @Override
  public double[] normal() {
    return diffusion.normals[0];
  }

  @Override
  public double[] increment() {
    return readout.increment();
  }

  @Override
  public boolean isRecorded() {
    return readout.records(level.cell);
  }

  @Override
  public double[] residual() {
    return residual;
  }

  @Override
  public double[] newest() {
    return newest;
  }

  @Override
  public double step() {
    return step;
  }

  @Override
  public double[] forecast() {
    if (forecast.length == 0) {
      throw new IllegalStateException(
          "the forecast is there only for a step whose readsForecast() is true");
    }
    Lanes.scaleAdd(forecast, 1, initial, readout.older(), paths());
    return forecast;
  }

  @Override
  public void drawNormals(double[] into) {
    further.drawNormals(into);
  }

  @Override
  public void drawUniforms(double[] into) {
    further.drawUniforms(into);
  }

  @Override
  public double[] stochasticIntegral() {
    return stochasticIntegral;
  }

  @Override
  public double[] quadraticVariation() {
    return quadraticVariation;
  }

  @Override
  public void flag(int paths) {
    flagged += paths;
  }
}
