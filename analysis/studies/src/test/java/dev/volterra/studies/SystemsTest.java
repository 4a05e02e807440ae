package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.StrongOrder;
import dev.volterra.sde.SystemBuilder;
import dev.volterra.sde.TimeGrid;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SystemsTest {
  private static final Equation ROUGH = Equation.of(StandardKernels.fractional(0.1));
  private static final Equation SMOOTH = Equation.of(StandardKernels.fractional(0.4));
  private static final Equation ORDINARY = Equation.of(StandardKernels.constant(1));

  @ParameterizedTest
  @ValueSource(strings = {"smart", "projected", "naive", "milstein"})
  void aSystemOfOneGivesTheBytesOfThePlainEquation(String name) {
    SystemBuilder builder = Equation.system("a");
    Equation plain =
        ROUGH.withInitial(Initial.normal(1, 0.1)).withDrift("1 - y").withDiffusion("1 + sin(y)/2");
    Equation system = builder.component("a", plain.withDrift(builder.formula("1 - y_a"))).build();
    for (Moments moments : List.of(Moments.alongPath(), Moments.atEndpoint())) {
      Function<Equation, Moments.Marginal> end =
          equation -> {
            Moments.Result result =
                moments.run(
                    Simulation.of(equation, Models.scheme(name)).withSteps(40).withPaths(70));
            return result.process(result.points() - 1);
          };
      assertThat(end.apply(system)).isEqualTo(end.apply(plain));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Tag("slow")
  void aCoupledNonlinearPairHasTheLawOfADenseImplementation(boolean classical) {
    String v = classical ? "x" : "y";
    SystemBuilder builder = Equation.system("a", "b");
    Equation pair =
        builder
            .component(
                "a",
                ROUGH
                    .withDrift(builder.formula("1 - y_a + sin(2*" + v + "_b)"))
                    .withDiffusion(StateFunction.ofMemories((t, y) -> 0.6 + 0.4 * Math.tanh(y[1]))))
            .component(
                "b",
                SMOOTH.withDrift(builder.formula("cos(" + v + "_a) - y_b")),
                Map.of("a", builder.formula("0.5*y_a"), "b", builder.formula("1")))
            .correlation("a", "b", -0.6)
            .build();
    DenseSystem.Coefficients coefficients =
        (component, x, y) ->
            component == 0
                ? new double[] {
                  1 - y[0] + Math.sin(2 * (classical ? x : y)[1]), 0.6 + 0.4 * Math.tanh(y[1]), 0
                }
                : new double[] {Math.cos((classical ? x : y)[0]) - y[1], 0.5 * y[0], 1};
    DenseSystem dense = new DenseSystem(new double[] {0.1, 0.4}, 4);
    Random random = new Random(1);
    Covariances expected = new Covariances(6);
    Covariances found = new Covariances(6);
    for (int path = 0; path < 60_000; path++) {
      double[] end = dense.endpoints(coefficients, -0.6, random);
      expected.add(features(end[0], end[1]));
    }
    SamplePaths.eachEndpoint(
            path -> found.add(features(path.process(0), path.component(1).process(0))))
        .run(Models.smart(pair).withSteps(4).withPaths(60_000));
    for (int feature = 0; feature < 6; feature++) {
      Models.assertWithinError(
          found.estimate(feature),
          expected.mean(feature),
          expected.estimate(feature).standardError());
    }
  }

  @Property(tries = 5, seed = "3")
  void independentComponentsHaveTheirSingleLaws(
      @ForAll @DoubleRange(min = 0.05, max = 0.5) double hurst, @ForAll boolean endpoint) {
    Equation other = Models.paper(hurst).withRho(0.5);
    Equation system =
        Equation.system("a", "b")
            .component("a", Models.classical(0.3))
            .component("b", other)
            .build();
    Moments moments = (endpoint ? Moments.atEndpoint() : Moments.alongPath()).withCovariances();
    Moments.Result joint = moments.run(Models.smart(system).withSteps(8)).component("b");
    Moments.Result single = moments.run(Models.smart(other).withSteps(8));
    int last = single.points() - 1;
    assertSameLaw(joint.process(last), single.process(last));
    Models.assertWithinError(joint.covariance(last, "a"), 0);
  }

  @Property(tries = 5, seed = "4")
  void theOrderOfTheComponentsDoesNotChangeTheLaw(
      @ForAll @DoubleRange(min = -1, max = 1) double correlation) {
    Moments.Result one =
        Moments.atEndpoint()
            .withCovariances()
            .run(Models.smart(coupled(correlation, "a", "b")).withSteps(8))
            .component("a");
    Moments.Result other =
        Moments.atEndpoint()
            .withCovariances()
            .run(Models.smart(coupled(correlation, "b", "a")).withSteps(8).withSeed(2))
            .component("a");
    assertSameLaw(one.process(0), other.process(0));
    assertSameLaw(one.component("b").process(0), other.component("b").process(0));
    Models.assertWithinError(
        one.covariance(0, "b"),
        other.covariance(0, "b").value(),
        other.covariance(0, "b").standardError());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "b"})
  void everyComponentOfTheCoupledPairHasStrongOrderOneHalf(String name) {
    StrongError.Result result =
        StrongError.doubling(64, 256)
            .ofComponent(name)
            .run(Models.smart(coupled(-0.6, "a", "b")).withPaths(1500));
    Estimate order = result.order().orElseThrow();
    assertThat(order.value()).isCloseTo(0.5, within(0.05 + 4 * order.standardError()));
    assertThat(result.expectedOrder()).contains(new StrongOrder(0.5, false));
    assertThat(result.remarks().warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"smart", "milstein"})
  void twoComponentsWithOneKernelOnOneMotionStayEqual(String scheme) {
    Equation each = Models.paper(0.1).withInitial(0.5);
    Map<String, StateFunction> shared = Map.of("w", each.diffusion());
    Equation twins =
        Equation.system("a", "b").component("a", each, shared).component("b", each, shared).build();
    SamplePath path =
        Models.paths(Simulation.of(twins, Models.scheme(scheme)).withPaths(2), MonteCarlo.local())
            .get(1);
    assertThat(path.component(1).processes()).containsExactly(path.processes());
  }

  @Test
  void milsteinRefusesWhatNeedsLevyAreas() {
    assertThatThrownBy(
            () -> Moments.atEndpoint().run(Simulation.of(coupled(0, "a", "b"), Schemes.milstein())))
        .hasMessageContainingAll("component 'a'", "Lévy areas", "another component");
  }

  @Test
  void milsteinTakesAdditiveNoiseOnSeveralMotions() {
    StateFunction one = StateFunction.constant(1);
    Equation system =
        Equation.system("a")
            .component("a", ORDINARY, Map.of("u", one, "v", one))
            .correlation("u", "v", 0.5)
            .build();
    Models.assertWithinError(
        Moments.atEndpoint()
            .run(Simulation.of(system, Schemes.milstein()).withSteps(2))
            .process(0)
            .variance(),
        3);
  }

  @Test
  void aCorrectionSeesSeveralMotionsAsOneStandardNormal() {
    Equation system =
        Equation.system("a")
            .component(
                "a",
                ORDINARY,
                Map.of("u", StateFunction.constant(3), "v", StateFunction.constant(4)))
            .build();
    Scheme unitNoise =
        new Scheme() {
          @Override
          public String name() {
            return "unit";
          }

          @Override
          public StepRule rule(Equation equation, TimeGrid grid) {
            return StepRule.averaged()
                .withCorrection(
                    capacity ->
                        cell ->
                            Arrays.setAll(
                                cell.increment(), i -> cell.diffusion()[i] + cell.normal()[i]));
          }
        };
    Moments.Marginal end =
        Moments.atEndpoint().run(Simulation.of(system, unitNoise).withSteps(1)).process(0);
    Models.assertWithinError(end.mean(), 5);
    Models.assertWithinError(end.variance(), 1);
  }

  @Test
  void aFastOscillatorIsWarnedOfAndOneWayInfluenceIsNot() {
    assertThat(warnings("-40*y_b", "40*y_a"))
        .singleElement()
        .asString()
        .contains("the components drive each other reaches 40");
    assertThat(warnings("0", "1e6*y_a")).isEmpty();
    assertThat(warnings("3*(y_b - y_a)", "3*(y_a - y_b)")).isEmpty();
    assertThat(warnings("0", "1 - 600*y_b"))
        .singleElement()
        .asString()
        .contains("slope in y_b reaches 600");
  }

  @Test
  void aStudyOfOneProcessNeedsItsName() {
    Simulation simulation = Models.smart(coupled(0, "a", "b")).withPaths(2000);
    assertThatThrownBy(() -> HolderRatio.onGrids(64, 256).run(simulation))
        .hasMessageContaining("the components a, b; choose one");
    assertThatThrownBy(() -> Roughness.upToLag(4).run(simulation.withPaths(1)))
        .hasMessageContaining("a roughness of its own");
    Estimate exponent =
        HolderRatio.onGrids(64, 256)
            .ofComponent("b")
            .run(simulation)
            .impliedExponent()
            .orElseThrow();
    assertThat(exponent.value()).isCloseTo(0.4, within(0.02 + 4 * exponent.standardError()));
    assertThatThrownBy(
            () -> Expectation.of(Functional.atEndpoint(StateFunction.formula("x"))).run(simulation))
        .hasMessageContaining("could mean several things");
  }

  private static List<String> warnings(String driftOfA, String driftOfB) {
    SystemBuilder builder = Equation.system("a", "b");
    Equation system =
        builder
            .component("a", ORDINARY.withDrift(builder.formula(driftOfA)))
            .component("b", ORDINARY.withDrift(builder.formula(driftOfB)).withDiffusion("0"))
            .build();
    return SamplePaths.eachEndpoint(path -> {})
        .run(Models.smart(system).withSteps(256).withPaths(1))
        .warnings();
  }

  private static Equation coupled(double correlation, String... order) {
    SystemBuilder builder = Equation.system(order);
    return builder
        .component(
            "a",
            ROUGH
                .withDrift(builder.formula("1 - y_a + 0.5*y_b"))
                .withDiffusion(builder.formula("0.6 + 0.4*sin(y_b)")))
        .component(
            "b",
            SMOOTH.withDrift(builder.formula("y_a - y_b")),
            Map.of("b", builder.formula("1"), "a", builder.formula("0.5*tanh(y_a)")))
        .correlation("a", "b", correlation)
        .build();
  }

  private static double[][] features(double a, double b) {
    return new double[][] {{a}, {b}, {a * a}, {b * b}, {a * b}, {Math.sin(2 * a + b)}};
  }

  private static void assertSameLaw(Moments.Marginal one, Moments.Marginal other) {
    Models.assertWithinError(one.mean(), other.mean().value(), other.mean().standardError());
    Models.assertWithinError(
        one.variance(), other.variance().value(), other.variance().standardError());
  }
}
