package dev.volterra.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.internal.cells.KernelCells;
import dev.volterra.sde.internal.filter.FilterDesign;
import dev.volterra.sde.transform.Convolutions;
import dev.volterra.sde.transform.MemoryTransform;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class InterruptedPlanningTest {
  private static final TimeGrid GRID = new TimeGrid(1, 1 << 16);
  private static final int CALLS_BEFORE_INTERRUPT = 50_000;

  /** Interrupts its caller in the middle of the work. */
  private record Interrupting(AtomicLong calls) implements Kernel {
    @Override
    public double value(double time) {
      if (calls.incrementAndGet() == CALLS_BEFORE_INTERRUPT) {
        Thread.currentThread().interrupt();
      }
      return Math.pow(time, exponent());
    }

    @Override
    public double exponent() {
      return -0.4;
    }
  }

  @AfterEach
  void clearTheInterrupt() {
    Thread.interrupted();
  }

  @Test
  void loopsOverAKernelStopSoonAfterAnInterrupt() {
    assertStopsSoon(kernel -> CoKernel.of(kernel, 0, 1));
    assertStopsSoon(kernel -> new KernelCells(kernel, GRID));
    assertStopsSoon(kernel -> Convolutions.convolve(kernel, GRID, new double[GRID.steps() + 1]));
  }

  @Test
  void factorsFitsAndTransformsAreCancelled() {
    Kernel kernel = StandardKernels.fractional(0.1);
    TimeGrid grid = new TimeGrid(1, 256);
    KernelCells cells = new KernelCells(kernel, grid);
    MemoryTransform transform = MemoryTransform.of(kernel, grid);
    assertCancelled(() -> cells.noise(1e-8));
    assertCancelled(() -> new FilterDesign(new double[][] {cells.moments().means()}, 1e-8));
    assertCancelled(() -> MemoryTransform.of(kernel, grid));
    assertCancelled(() -> transform.toProcess(new double[257], 0));
  }

  private static void assertStopsSoon(Consumer<Kernel> work) {
    Interrupting kernel = new Interrupting(new AtomicLong());
    assertThatThrownBy(() -> work.accept(kernel)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(kernel.calls().get()).isLessThan(CALLS_BEFORE_INTERRUPT + 20_000);
  }

  private static void assertCancelled(Runnable work) {
    Thread.currentThread().interrupt();
    assertThatThrownBy(work::run).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
