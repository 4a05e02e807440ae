package dev.volterra.studies;

import dev.volterra.sde.NormalGenerator;
import jakarta.inject.Inject;
import java.util.Objects;

/** Where studies run, where their normals come from, and who hears of their progress. */
public final class MonteCarlo {
  private final BlockRunner runner;
  private final NormalGenerator generator;
  private final Progress progress;

  /** Assembles the three parts. */
  @Inject
  public MonteCarlo(BlockRunner runner, NormalGenerator generator, Progress progress) {
    this.runner = Objects.requireNonNull(runner, "runner");
    this.generator = Objects.requireNonNull(generator, "generator");
    this.progress = Objects.requireNonNull(progress, "progress");
  }

  /** Returns the default: all cores of this machine, the default generator, and silence. */
  public static MonteCarlo local() {
    return on(BlockRunner.allCores());
  }

  /** Returns the given runner with the default generator, and silence. */
  public static MonteCarlo on(BlockRunner runner) {
    return new MonteCarlo(runner, NormalGenerator.ziggurat(), Progress.silent());
  }

  /** Returns the runner. */
  public BlockRunner runner() {
    return runner;
  }

  /** Returns the generator. */
  public NormalGenerator generator() {
    return generator;
  }

  /** Returns the listener for progress. */
  public Progress progress() {
    return progress;
  }

  @Override
  public String toString() {
    return "Monte Carlo on " + runner + " with " + generator;
  }
}
