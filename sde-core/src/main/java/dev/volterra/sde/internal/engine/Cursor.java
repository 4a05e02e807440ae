package dev.volterra.sde.internal.engine;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.sde.BatchView;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Limits;
import java.util.Arrays;
import java.util.List;

/** A batch as a statistic drives it. One thread owns it, and may start it many times. */
public final class Cursor implements PathBatch {
  private static final int MOST_STREAMS = 1 << 28;

  private final Batch batch;
  private final List<BatchView> views;
  private final BatchView finest;
  private final int stride;
  private final int steps;
  private final List<Cursor> twins;
  private long firstPath;
  private boolean started;

  /** It stops every so many steps of the finest grid, or with the stride 0 at the horizon alone. */
  public Cursor(Batch batch, int stride) {
    this(batch, List.of(), stride);
  }

  /** The twins are batches of other plans with the same steps. */
  public Cursor(Batch batch, List<Batch> twins, int stride) {
    this.twins = twins.stream().map(twin -> new Cursor(twin, stride)).toList();
    this.batch = batch;
    this.stride = stride;
    steps = batch.levels[0].stage.grid().steps();
    views =
        Arrays.stream(batch.levels)
            .<BatchView>map(
                level ->
                    new LevelView(
                        level,
                        Math.max(1, stride / (steps / level.stage.grid().steps())),
                        batch::requireSound))
            .toList();
    finest = views.get(0);
  }

  /** With antithetic noise the count is even, and only half as many indices are used. */
  public void start(long first, int count) {
    firstPath = first;
    started = false;
    batch.start(first, count);
    twins.forEach(twin -> twin.start(first, count));
  }

  @Override
  public PathBatch twin(int index) {
    if (index < 0 || index >= twins.size()) {
      throw new InvalidInputException(
          "there is no twin of index " + index + "; ask for it with Sampling.withTwin");
    }
    return twins.get(index);
  }

  @Override
  public boolean advance() {
    if (!started && stride > 0) {
      started = true;
      return true;
    }
    if (batch.point() == steps) {
      return false;
    }
    batch.advanceTo(stride > 0 ? batch.point() + stride : steps);
    return true;
  }

  @Override
  public long firstPath() {
    return firstPath % Limits.MOST_PATHS;
  }

  @Override
  public List<BatchView> grids() {
    return views;
  }

  @Override
  public void drawNormals(int stream, double[] into) {
    Checks.count("the stream", stream, 0, MOST_STREAMS - 1);
    batch.noise.source(Noise.Use.STATISTIC, stream).drawNormals(into);
  }

  @Override
  public int paths() {
    return finest.paths();
  }

  @Override
  public TimeGrid grid() {
    return finest.grid();
  }

  @Override
  public int point() {
    return finest.point();
  }

  @Override
  public int components() {
    return finest.components();
  }

  @Override
  public double[] process(int component) {
    return finest.process(component);
  }

  @Override
  public double[] memory(int component) {
    return finest.memory(component);
  }

  @Override
  public double[] evaluate(StateFunction function) {
    return finest.evaluate(function);
  }

  @Override
  public double[] processForecast(int component, int lag) {
    return finest.processForecast(component, lag);
  }

  @Override
  public double[] memoryForecast(int component, int lag) {
    return finest.memoryForecast(component, lag);
  }

  @Override
  public double[] stochasticIntegral(int volatility) {
    return finest.stochasticIntegral(volatility);
  }

  @Override
  public double[] quadraticVariation(int volatility) {
    return finest.quadraticVariation(volatility);
  }

  @Override
  public double[] lastVolatility(int volatility) {
    return finest.lastVolatility(volatility);
  }

  @Override
  public void requireFinite(String what, double[] values) {
    finest.requireFinite(what, values);
  }
}
