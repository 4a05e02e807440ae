package dev.volterra.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.inject.Guice;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.kernel.extra.ExtraKernels;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.AssetPaths;
import dev.volterra.pricing.Greek;
import dev.volterra.pricing.OptionPrices;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.SystemBuilder;
import dev.volterra.studies.BlockRunner;
import dev.volterra.studies.Expectation;
import dev.volterra.studies.Functional;
import dev.volterra.studies.HolderRatio;
import dev.volterra.studies.Moments;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Multilevel;
import dev.volterra.studies.Progress;
import dev.volterra.studies.Roughness;
import dev.volterra.studies.SamplePaths;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.StrongError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class SparkRunnerTest {
  private static final AtomicInteger FAILURES = new AtomicInteger();
  private static final CountDownLatch STARTED = new CountDownLatch(1);
  private static final Simulation SIMULATION =
      Simulation.of(
              Equation.of(ExtraKernels.mittagLeffler(0.6, 1))
                  .withDrift((t, y) -> 2 - 1.2 * y)
                  .withDiffusion("sqrt(0.384*(y - 0.095)^2 + 0.0025)")
                  .withInitial(Initial.normal(1, 0.1)),
              Schemes.milstein())
          .withSteps(64)
          .withPaths(5001);
  private static JavaSparkContext context;

  @BeforeAll
  static void startOnLoopback() {
    // The second number lets a task fail and be retried.
    context =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[2,3]")
                .setAppName("test")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.driver.maxResultSize", "4m")
                .set("spark.ui.enabled", "false"));
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 50})
  void everyStudyGivesTheLocalBits(int partitions) {
    assertThat(everything(MonteCarlo.on(new SparkRunner(context).withPartitions(partitions))))
        .isEqualTo(everything(MonteCarlo.local()));
  }

  @Test
  void aSystemGivesTheLocalBits() {
    SystemBuilder system = Equation.system("a", "b");
    Equation pair =
        system
            .component(
                "a",
                Equation.of(ExtraKernels.mittagLeffler(0.6, 1))
                    .withDrift(StateFunction.ofMemories((t, y) -> y[1] - y[0])))
            .component(
                "b",
                Equation.of(ExtraKernels.mittagLeffler(0.9, 1)),
                Map.of("b", system.formula("1"), "a", system.formula("cos(y_a)")))
            .correlation("a", "b", -0.6)
            .build();
    Simulation simulation = Simulation.of(pair, Schemes.smart()).withSteps(16).withPaths(1001);
    Function<MonteCarlo, List<Object>> studies =
        monteCarlo -> {
          List<Object> results = new ArrayList<>();
          results.add(
              Moments.alongPath()
                  .withCovariances()
                  .run(simulation, monteCarlo)
                  .covariance(16, "b"));
          results.add(StrongError.doubling(4, 16).ofComponent("b").run(simulation, monteCarlo));
          SamplePaths.each(
                  path -> results.add(List.of(path.component(1).process(4), path.brownian(1, 3))))
              .keepingEvery(5)
              .withBrownianMotions()
              .run(simulation, monteCarlo);
          return results;
        };
    assertThat(studies.apply(MonteCarlo.on(new SparkRunner(context).withPartitions(3))))
        .hasSize(1003)
        .isEqualTo(studies.apply(MonteCarlo.local()));
  }

  /** This ships forecasts, and twins for the derivative. */
  @Test
  void theVixAndItsGreeksGiveTheLocalBits() {
    Simulation simulation =
        Simulation.of(SIMULATION.equation().withDrift("2 - 1.2*y"), Schemes.smart())
            .withSteps(8)
            .withPaths(600);
    OptionPrices study =
        OptionPrices.of(Asset.of(StateFunction.formula("0.1*x")))
            .onVix(0.1)
            .withGreeks(Greek.MATURITY)
            .withoutBiasCheck();

    assertThat(
            study
                .run(simulation, MonteCarlo.on(new SparkRunner(context).withPartitions(3)))
                .quotes())
        .isEqualTo(study.run(simulation).quotes());
  }

  @Test
  void runsAsTheManualSays() {
    Simulation simulation = SIMULATION;
    MonteCarlo cluster = MonteCarlo.on(new SparkRunner(context));
    Moments.Result moments = Moments.atEndpoint().run(simulation, cluster);
    assertThat(moments.process(0)).isEqualTo(Moments.atEndpoint().run(simulation).process(0));
  }

  @Test
  void resultsStayWithinTheDriversLimitUnlessOneBlockExceedsIt() {
    MonteCarlo cluster = MonteCarlo.on(new SparkRunner(context));
    AtomicInteger paths = new AtomicInteger();
    SamplePaths counting = SamplePaths.each(path -> paths.incrementAndGet());
    // These paths take 10 MB, and the limit is 4 MB.
    counting.run(SIMULATION.withPaths(10_000), cluster);
    assertThat(paths).hasValue(10_000);
    Simulation longPath =
        Simulation.of(Equation.of(KernelRegistry.discover().parse("constant")), Schemes.smart())
            .withSteps(1 << 20)
            .withPaths(1);
    assertThatThrownBy(() -> counting.run(longPath, cluster))
        .isInstanceOf(SimulationException.class)
        .hasMessageContainingAll("spark.driver.maxResultSize", "raise that setting");
  }

  @Test
  void aRetriedTaskChangesNothing() {
    NormalGenerator flaky =
        (seed, path, stream) -> {
          if (path == 3000 && TaskContext.get().attemptNumber() == 0) {
            FAILURES.incrementAndGet();
            throw new IllegalStateException("a lost machine");
          }
          return NormalGenerator.ziggurat().normals(seed, path, stream);
        };
    MonteCarlo monteCarlo =
        new MonteCarlo(new SparkRunner(context).withPartitions(3), flaky, Progress.silent());
    MonteCarlo steady =
        new MonteCarlo(
            BlockRunner.allCores(), NormalGenerator.ziggurat()::normals, Progress.silent());
    assertThat(Moments.alongPath().run(SIMULATION, monteCarlo).process(64))
        .isEqualTo(Moments.alongPath().run(SIMULATION, steady).process(64));
    assertThat(FAILURES).hasValue(1);
  }

  @Test
  void aFailingModelGivesTheLocalMessage() {
    MonteCarlo spark =
        Guice.createInjector(
                new SparkModule(),
                new SparkModule(),
                binder -> binder.bind(JavaSparkContext.class).toInstance(context))
            .getInstance(MonteCarlo.class);
    assertThat(spark.runner()).isInstanceOf(SparkRunner.class);
    Simulation failing =
        Simulation.of(SIMULATION.equation().withDiffusion("sqrt(y - 1)"), Schemes.smart());
    String local = catchThrowable(() -> Moments.atEndpoint().run(failing)).getMessage();
    assertThatThrownBy(() -> Moments.atEndpoint().run(failing, spark))
        .isInstanceOf(SimulationException.class)
        .hasMessage(local);

    Object unsendable = new Object();
    Simulation capturing =
        Simulation.of(
            SIMULATION.equation().withDrift((t, y) -> unsendable.hashCode()), Schemes.smart());
    assertThatThrownBy(() -> Moments.atEndpoint().run(capturing, spark))
        .hasMessageContaining("java.lang.Object, which is not Serializable");
  }

  @Test
  void anInterruptCancelsTheJobAndFreesTheExecutors() throws InterruptedException {
    NormalGenerator announcing =
        (seed, path, stream) -> {
          STARTED.countDown();
          return NormalGenerator.ziggurat().normals(seed, path, stream);
        };
    AtomicBoolean cancelled = new AtomicBoolean();
    Thread caller =
        new Thread(
            () -> {
              try {
                Moments.atEndpoint()
                    .run(
                        SIMULATION.withPaths(1L << 40),
                        new MonteCarlo(new SparkRunner(context), announcing, Progress.silent()));
              } catch (CancellationException e) {
                cancelled.set(true);
              }
            });
    caller.start();
    STARTED.await();
    caller.interrupt();
    caller.join(60_000);
    assertThat(cancelled).isTrue();
    assertThat(context.parallelize(List.of(1, 2)).count()).isEqualTo(2);
  }

  private static List<Object> everything(MonteCarlo monteCarlo) {
    List<Object> results = new ArrayList<>();
    Moments.Result moments = Moments.alongPath().withQuantiles(0.9).run(SIMULATION, monteCarlo);
    results.add(moments.process(64));
    results.add(moments.quantiles(7));
    results.add(
        StrongError.doubling(4, 16).withNorm(StrongError.Norm.MAX).run(SIMULATION, monteCarlo));
    results.add(StrongError.doubling(4, 16).run(SIMULATION, monteCarlo));
    results.add(HolderRatio.onGrids(10, 20).run(SIMULATION, monteCarlo));
    results.add(Roughness.upToLag(5).run(SIMULATION, monteCarlo).hurst());
    results.add(
        Expectation.of(Functional.ofPath(path -> path.process(1))).run(SIMULATION, monteCarlo));
    results.add(
        Multilevel.of(Functional.atEndpoint(StateFunction.formula("x")), 0.05)
            .run(SIMULATION, monteCarlo));
    Asset asset = Asset.of(StateFunction.formula("0.2 + 0.05*x")).withCorrelation(-0.5);
    results.add(
        OptionPrices.of(asset)
            .withStrikes(0.9, 1.1)
            .withMaturities(0.5, 1)
            .run(SIMULATION, monteCarlo));
    AssetPaths.each(asset, path -> results.add(path.asset(64)))
        .run(SIMULATION.withPaths(200), monteCarlo);
    SamplePaths.each(path -> results.add(path.memory(9)))
        .run(SIMULATION.withPaths(200), monteCarlo);
    return results;
  }
}
