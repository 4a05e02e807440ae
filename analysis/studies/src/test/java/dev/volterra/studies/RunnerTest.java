package dev.volterra.studies;

import static dev.volterra.studies.Models.smart;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.multibindings.OptionalBinder;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import dev.volterra.sde.NormalGenerator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunnerTest {
  private static final Simulation SIMULATION =
      smart(Models.paper(0.1)).withSteps(64).withPaths(9001);

  @Test
  void resultsAreTheSameBitsOnAnyNumberOfThreads() {
    Set<List<Estimate>> results = new HashSet<>();
    for (int threads : new int[] {1, 2, 7}) {
      MonteCarlo monteCarlo = MonteCarlo.on(BlockRunner.threads(threads));
      Moments.Result moments = Moments.alongPath().withQuantiles(0.3).run(SIMULATION, monteCarlo);
      StrongError.Result errors =
          StrongError.doubling(4, 16).withNorm(StrongError.Norm.MAX).run(SIMULATION, monteCarlo);
      results.add(
          List.of(
              moments.process(64).variance(),
              moments.quantiles(9).get(0),
              errors.order().orElseThrow()));
    }
    assertThat(results).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void anInterruptCancelsAndLeavesNoThread(int threads) throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    MonteCarlo monteCarlo =
        new MonteCarlo(
            BlockRunner.threads(threads),
            (seed, path, stream) -> {
              started.countDown();
              return NormalGenerator.ziggurat().normals(seed, path, stream);
            },
            Progress.silent());
    AtomicBoolean cancelled = new AtomicBoolean();
    Thread caller =
        new Thread(
            () -> {
              try {
                Moments.atEndpoint().run(SIMULATION.withPaths(1L << 40), monteCarlo);
              } catch (CancellationException e) {
                cancelled.set(Thread.currentThread().isInterrupted());
              }
            });
    caller.start();
    started.await();
    caller.interrupt();
    caller.join(60_000);
    assertThat(cancelled).isTrue();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("volterra"));
  }

  @Test
  void guiceReplacesTheDefaults() {
    List<Long> heard = new ArrayList<>();
    NormalGenerator ones = (seed, path, stream) -> () -> 1;
    Injector injector =
        Guice.createInjector(
            new StudiesModule(),
            new StudiesModule(),
            binder -> {
              OptionalBinder.newOptionalBinder(binder, Progress.class)
                  .setBinding()
                  .toInstance((done, total) -> heard.add(done));
              OptionalBinder.newOptionalBinder(binder, NormalGenerator.class)
                  .setBinding()
                  .toInstance(ones);
            });
    Simulation simulation =
        smart(Equation.of(StandardKernels.constant(1))).withSteps(16).withPaths(1000);
    assertThat(
            Moments.atEndpoint()
                .run(simulation, injector.getInstance(MonteCarlo.class))
                .process(0)
                .mean()
                .value())
        .isCloseTo(4, within(1e-12));
    assertThat(heard).isSorted().startsWith(0L).endsWith(1000L);
  }
}
