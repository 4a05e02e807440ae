package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.multibindings.OptionalBinder;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.Greek;
import dev.volterra.pricing.OptionPrices;
import dev.volterra.pricing.PayoffPrices;
import dev.volterra.pricing.Price;
import dev.volterra.pricing.Quote;
import dev.volterra.pricing.calibration.AssetModel;
import dev.volterra.pricing.calibration.Calibration;
import dev.volterra.pricing.calibration.MarketQuote;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Correction;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.sde.transform.MemoryTransform;
import dev.volterra.studies.BlockRunner;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.Expectation;
import dev.volterra.studies.Functional;
import dev.volterra.studies.Moments;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Multilevel;
import dev.volterra.studies.Progress;
import dev.volterra.studies.Quantity;
import dev.volterra.studies.SamplePath;
import dev.volterra.studies.SamplePaths;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.StrongError;
import dev.volterra.studies.StudiesModule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

/** The library as an application uses it, through its public API alone. */
class LibraryUseTest {
  private final Equation equation =
      Equation.of(StandardKernels.fractional(0.1))
          .withDrift("2 - 1.2*y")
          .withDiffusion("sqrt(1 + y^2)");
  private final Simulation simulation = Simulation.of(equation, Schemes.smart());

  @Test
  void firstSteps() {
    Equation equation =
        Equation.of(StandardKernels.fractional(0.1))
            .withDrift((t, y) -> 2 - 1.2 * y)
            .withDiffusion("sqrt(0.384*(y - 0.095)^2 + 0.0025)");
    Simulation simulation = Simulation.of(equation, Schemes.smart()).withPaths(30_000);
    Estimate order = StrongError.doubling(16, 1024).run(simulation).order().orElseThrow();

    assertThat(order.value()).isCloseTo(0.5, within(0.05));
  }

  @Test
  void pathsAndFunctionals() {
    List<SamplePath> paths = new ArrayList<>();
    SamplePaths.each(paths::add).run(simulation.withSteps(100).withPaths(5));

    Functional middle = Functional.ofPath(path -> path.processAt(0.5));
    Estimate mean = Multilevel.of(middle, 0.02).run(simulation).value();

    assertThat(paths).hasSize(5);
    double exact =
        Moments.alongPath().run(simulation.withSteps(2)).process(1).exactMean().orElseThrow();
    assertThat(mean.value()).isCloseTo(exact, within(4 * 0.02));
  }

  @Test
  void aQuantityOfOnesOwn() {
    Quantity square =
        batch -> {
          while (batch.advance()) {
            // A function of the path would look at each of batch.grids() here.
          }
          return (index, grid) ->
              Arrays.stream(batch.grids().get(grid).process(0)).map(x -> x * x).toArray();
        };
    Estimator.Result result = Estimator.of(square).withAccuracy(0.2).run(simulation);

    Expectation.Result same = Expectation.of(Functional.formula("x^2")).run(simulation.withSeed(2));
    assertThat(result.reachedTarget(0)).isTrue();
    assertThat(result.value(0).value())
        .isCloseTo(
            same.value().value(), within(4 * Math.hypot(result.totalError(0), same.totalError())));
  }

  @Test
  void aKernelOfOnesOwn() {
    Kernel kernel = Kernel.of(-0.4, t -> Math.pow(t, -0.4) / (1 + t));
    Equation own = Equation.of(kernel).withDrift("2 - 1.2*y");
    Moments.Result end = Moments.atEndpoint().run(Simulation.of(own, Schemes.smart()));

    Estimate mean = end.process(0).mean();
    assertThat(mean.value())
        .isCloseTo(end.process(0).exactMean().orElseThrow(), within(4 * mean.standardError()));
  }

  @Test
  void ownIncrements() {
    double[][] increments = {{0.1, -0.3, 0.2, 0.4}, {-0.5, 0.1, 0.0, 0.2}};
    NormalGenerator given =
        NormalGenerator.ziggurat()
            .withIncrements(new TimeGrid(1, 4), (path, motion) -> increments[(int) path]);
    MonteCarlo driven = new MonteCarlo(BlockRunner.allCores(), given, Progress.silent());
    List<double[]> memories = new ArrayList<>();
    SamplePaths.each(path -> memories.add(path.memories()))
        .run(simulation.withSteps(4).withPaths(2), driven);

    assertThat(memories.get(0)[1]).isCloseTo(2.0 / 4 + 0.1, within(1e-14));
  }

  @Test
  void guice() {
    Module twoThreads =
        binder ->
            OptionalBinder.newOptionalBinder(binder, BlockRunner.class)
                .setBinding()
                .toInstance(BlockRunner.threads(2));
    Injector injector = Guice.createInjector(new StudiesModule(), twoThreads);
    Moments.Result moments =
        Moments.atEndpoint().run(simulation, injector.getInstance(MonteCarlo.class));

    assertThat(moments.process(0)).isEqualTo(Moments.atEndpoint().run(simulation).process(0));
  }

  @Test
  void transform() {
    double[] series = {1.0, 1.3, 0.9, 1.1, 1.4};
    MemoryTransform transform =
        MemoryTransform.of(StandardKernels.fractional(0.1), new TimeGrid(1, 4));
    double[] memory = transform.toMemory(series);
    double[] again = transform.toProcess(memory, series[0]);

    assertThat(again).containsExactly(series, within(1e-12));
  }

  @Test
  void aSchemeOfOnesOwn() {
    Correction taming =
        capacity ->
            cell -> {
              for (int i = 0; i < cell.paths(); i++) {
                cell.increment()[i] /= 1 + Math.abs(cell.increment()[i]);
              }
            };
    StepRule tamed = StepRule.integrated().withCorrection(taming);

    Scheme scheme =
        new Scheme() {
          @Override
          public String name() {
            return "tamed";
          }

          @Override
          public StepRule rule(Equation stepped, TimeGrid grid) {
            return tamed;
          }
        };
    Equation steep = Equation.of(StandardKernels.constant(1)).withDrift("3").withDiffusion("0");
    assertThat(
            Moments.atEndpoint()
                .run(Simulation.of(steep, scheme).withSteps(1))
                .process(0)
                .mean()
                .value())
        .isCloseTo(0.75, within(1e-14));
  }

  @Test
  void pricing() {
    Asset asset = Asset.of(StateFunction.formula("0.2*exp(0.1*x)")).withCorrelation(-0.7);
    List<Quote> smile =
        OptionPrices.of(asset)
            .withStrikes(0.9, 1, 1.1)
            .withAccuracy(0.001)
            .run(simulation)
            .quotes();

    PayoffPrices lookback =
        PayoffPrices.of(
            asset, (path, strike) -> Arrays.stream(path.assets()).max().orElseThrow() - strike);
    Price monthly = lookback.withDates(12).withAccuracy(0.005).run(simulation).prices().get(0);

    assertThat(smile).allMatch(Quote::reachedTarget);
    assertThat(monthly.price().value()).isGreaterThan(smile.get(1).price().value());
  }

  @Test
  void calibration() {
    List<MarketQuote> quotes =
        List.of(
            new MarketQuote(0.25, 90, 100, 0.236, 0.240),
            new MarketQuote(0.25, 100, 100, 0.178, 0.182),
            new MarketQuote(0.25, 110, 100, 0.150, 0.154));
    AssetModel.Family roughHeston =
        (values, curves) -> {
          StateFunction volatility = StateFunction.formula("sqrt(xi(t)*max(x, 0))", values, curves);
          double nu = Objects.requireNonNull(values.get("nu"));
          double corr = Objects.requireNonNull(values.get("corr"));
          VolterraHeston model =
              VolterraHeston.of(StandardKernels.fractional(0.1), Initial.fixed(1), 0, 0, nu / 0.2);
          return new AssetModel(
              Simulation.of(model.equation()), Asset.of(volatility).withCorrelation(corr));
        };
    Calibration.Result fit =
        Calibration.of(quotes, roughHeston)
            .withParameter("nu", 0.5)
            .withParameter("corr", -0.5)
            .withCurve("xi")
            .run();

    assertThat(fit.rmse()).isLessThan(1e-6);
  }

  @Test
  void greeks() {
    Simulation simulation =
        Simulation.of(Equation.of(StandardKernels.fractional(0.1))).withSteps(8).withPaths(500);
    DoubleFunction<OptionPrices> call =
        level ->
            OptionPrices.of(Asset.of(StateFunction.formula("a*exp(0.1*x)", Map.of("a", level))));
    Map<String, Estimate> greeks =
        call.apply(0.2)
            .withGreeks(Greek.DELTA, Greek.GAMMA)
            .withDerivative("level", 0.2, call, level -> simulation)
            .run(simulation)
            .quotes()
            .get(0)
            .greeks();

    // At the money the vega is φ(σ/2), for a spot and a maturity of 1.
    assertThat(greeks.keySet()).containsExactly("delta", "gamma", "d_level");
    assertThat(greeks.values().stream().mapToDouble(Estimate::value).toArray()[2])
        .isCloseTo(0.4, within(0.01));
  }

  @Test
  @SuppressWarnings("deprecation")
  void deprecatedNamesDoWhatTheirSuccessorsDo() {
    Simulation small = simulation.withSteps(8).withPaths(200);
    Asset asset = Asset.of(StateFunction.formula("0.2*exp(0.1*x)"));
    Equation pair =
        Equation.system("a", "b").component("a", equation).component("b", equation).build();

    assertThat(Expectation.of(Functional.formula("x")).withoutBias().run(small).bias()).isEmpty();
    assertThat(OptionPrices.of(asset).withoutBias().run(small).quotes().get(0).bias()).isEmpty();
    assertThat(PayoffPrices.of(asset, "s").withoutBias().run(small).prices().get(0).bias())
        .isEmpty();
    assertThat(pair.names()).containsExactly("a", "b");
  }
}
