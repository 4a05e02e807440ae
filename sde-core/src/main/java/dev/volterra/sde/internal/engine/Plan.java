package dev.volterra.sde.internal.engine;

import dev.volterra.sde.Accuracy;
import dev.volterra.sde.Correction;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Step;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.EulerStep;
import dev.volterra.sde.internal.Integrand;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.PlanAccuracy;
import dev.volterra.sde.internal.forecast.ForecastDesign;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Everything that can be computed before the first path. Immutable and thread-safe. */
public final class Plan implements Serializable {
  /** Wider batches amortise each loop's start: this many run 6% faster than half as many. */
  private static final int MOST_LANES = 1024;

  private static final long serialVersionUID = 1L;
  private static final int ROWS_OF_COMPONENT = 8;
  private static final int ROWS_OF_INTEGRAL = 3;
  private static final long BATCH_BYTES = 1 << 24;

  final Equation equation;
  final List<Stage> stages;
  final List<Integrand> integrands;
  final NoiseDesign noise;

  /** Null if nothing jumps in time. */
  final @Nullable PieceNoise pieceNoise;

  /** One for each level, or none. */
  final List<ForecastDesign> forecasts;

  private final PlanAccuracy accuracy;

  /**
   * One level, ready to run.
   *
   * @param hold the steps of the grid for which the coefficients are held
   * @param repeatsMemory whether its increments and memories are those of the level before, from
   *     which it differs only in how the process is read off
   */
  record Stage(TimeGrid grid, int hold, boolean repeatsMemory, List<Part> parts, PieceDesign pieces)
      implements Serializable {}

  /**
   * One component on one level.
   *
   * @param integrated whether the noise within cells enters, which needs the diffusion
   * @param curve the initial curve, if there is one
   * @param trace what a curve, or an initial value of 1, adds to the memory, if anything
   * @param coarsening how its noise follows from the previous level's; null if it is the same
   */
  record Part(
      Equation equation,
      boolean integrated,
      Table curve,
      Table trace,
      Readout.Design readout,
      @Nullable Coarsening coarsening,
      Step step,
      @Nullable Correction correction)
      implements Serializable {
    /** Whether more than Euler's step may write to the newest cell. */
    boolean isCorrected() {
      return correction != null || step != EulerStep.INSTANCE;
    }

    /** Sets the memory to its Markov part and what the start has left, unless that is nothing. */
    void addTrace(int point, double[] initial, double[] markovPart, double[] memory, int paths) {
      if (trace.isEmpty()) {
        return;
      }
      double share = trace.at(point);
      if (!curve.isEmpty()) {
        Lanes.affine(memory, 1, markovPart, share, paths);
      } else if (equation.centre() == 0) {
        Lanes.scaleAdd(memory, share, initial, markovPart, paths);
      } else {
        Lanes.affine(memory, 1, initial, -equation.centre(), paths);
        Lanes.scaleAdd(memory, share, memory, markovPart, paths);
      }
    }

    /** Whether the coefficients need be evaluated only once. Other steps may overwrite them. */
    boolean hasConstantRows() {
      return !isCorrected()
          && equation.drift().constantValue().isPresent()
          && equation.diffusions().values().stream()
              .allMatch(each -> each.constantValue().isPresent());
    }
  }

  /** Values on a grid, read from a table that may be finer. */
  static final class Table implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] values;
    private final int stride;

    Table(double[] values, int steps) {
      this.values = values;
      stride = (values.length - 1) / steps;
    }

    boolean isEmpty() {
      return values.length == 0;
    }

    double at(int point) {
      return values[point * stride];
    }
  }

  Plan(
      Equation equation,
      List<Stage> stages,
      List<Integrand> integrands,
      NoiseDesign noise,
      @Nullable PieceNoise pieceNoise,
      List<ForecastDesign> forecasts,
      PlanAccuracy accuracy) {
    this.forecasts = forecasts;
    this.integrands = integrands;
    this.equation = equation;
    this.stages = stages;
    this.noise = noise;
    this.pieceNoise = pieceNoise;
    this.accuracy = accuracy;
  }

  /**
   * Plans levels that share one Brownian path. They come finest first, and each one's grid divides
   * the one before. A process that a coefficient reads is computed at every step, whatever is
   * asked.
   */
  public static Plan of(
      Equation equation, double horizon, List<Level> levels, Output output, double tolerance) {
    return of(equation, horizon, levels, output, List.of(), true, tolerance);
  }

  /**
   * A plan whose batches also integrate these volatilities.
   *
   * @param showsMemory whether the caller may read a memory. If nothing does, the initial value's
   *     part of it is left out, and with that the co-kernel.
   */
  public static Plan of(
      Equation equation,
      double horizon,
      List<Level> levels,
      Output output,
      List<Integrand> integrands,
      boolean showsMemory,
      double tolerance) {
    return new Planner(equation, horizon, levels, integrands, showsMemory).plan(output, tolerance);
  }

  /** This plan with the conditional means at these lags after the horizon, if there are any. */
  public Plan withForecasts(List<Double> lags, boolean showsMemory) {
    if (lags.isEmpty()) {
      return this;
    }
    ForecastDesign finest = ForecastDesign.of(equation, grid(0), lags, showsMemory);
    List<ForecastDesign> designs =
        stages.stream()
            .map(stage -> finest.coarsened(grid(0).steps() / stage.grid.steps()))
            .toList();
    return new Plan(equation, stages, integrands, noise, pieceNoise, designs, accuracy);
  }

  /** The heap that planning one component takes at its peak, of which the plan keeps a part. */
  public static double bytesToBuild(int steps, Output output) {
    return Double.BYTES * (output == Output.PATH ? 9.0 : 4.0) * steps;
  }

  /** Whether a coefficient jumps in time, so that some cells' noise is drawn in pieces. */
  public static boolean hasJumps(Equation equation, double horizon) {
    return new Jumps(equation, horizon).reachACoefficient();
  }

  public Equation equation() {
    return equation;
  }

  public int levels() {
    return stages.size();
  }

  public TimeGrid grid(int level) {
    return stages.get(level).grid();
  }

  /**
   * Whether each path's mirror image is its reflection about the mean, and so needs no steps of its
   * own.
   */
  boolean isSymmetric() {
    return stages.stream()
        .flatMap(stage -> stage.parts.stream())
        .allMatch(
            part -> {
              Equation own = part.equation;
              return !part.isCorrected()
                  && !own.initial().isRandom()
                  && own.drift().constantValue().orElse(1) == 0
                  && !own.diffusion().readsProcess()
                  && !own.diffusion().readsMemory();
            });
  }

  /** The step of the finest level, which judges the cells that it flags. */
  public Step step() {
    return stages.get(0).parts.get(0).step;
  }

  public Accuracy accuracy() {
    return accuracy;
  }

  /** The state of one path, beyond the few dozen numbers that every path has. */
  public long bytesPerPath() {
    long ofPieces = stages.stream().mapToLong(stage -> stage.pieces.rows(noise)).sum();
    return Double.BYTES * ofPieces
        + stages.stream()
            .flatMap(stage -> stage.parts.stream())
            .mapToLong(part -> part.readout.bytesPerPath())
            .sum();
  }

  /** The steps that one path takes through filters, over all levels and components. */
  public long filteredSteps() {
    long steps = 0;
    for (Stage stage : stages) {
      for (Part part : stage.parts) {
        steps += part.readout.bytesPerPath() > 0 ? stage.grid.steps() : 0;
      }
    }
    return steps;
  }

  /** About how many rows a batch takes from its pool. */
  int rows() {
    int ofLevel =
        2 * (noise.motionCount() + noise.residualMotions().length)
            + ROWS_OF_INTEGRAL * integrands.size()
            + (forecasts.isEmpty() ? 0 : forecasts.get(0).rows());
    return stages.stream()
        .mapToInt(
            stage ->
                ofLevel
                    + (int) stage.pieces.rows(noise)
                    + stage.parts.stream()
                        .mapToInt(part -> ROWS_OF_COMPONENT + part.readout.rows())
                        .sum())
        .sum();
  }

  /** The paths of a batch, where the caller stores so many more bytes for each. */
  public int lanes(long storedPerPath, boolean antithetic) {
    long fitting = BATCH_BYTES / Math.max(1, bytesPerPath() + storedPerPath);
    // So wide a batch of a system would no longer fit in the cache.
    int most = equation.components().size() > 1 ? MOST_LANES / 2 : MOST_LANES;
    // Reflected paths take no steps, so they do not count.
    return (int) Math.max(1, Math.min(antithetic && isSymmetric() ? 2L * most : most, fitting));
  }
}
