package dev.volterra.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.SystemBuilder;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemPricesTest {
  /** Two independent Heston variances with one λ and ν add up to a third. */
  @Test
  void hestonAsASystemMeetsItsFourierPrice() {
    SystemBuilder builder = Equation.system("a", "b");
    Equation half = Models.heston(0.5, 2, 0.3).withDrift("2*(0.02 - max(x, 0))").withInitial(0.02);
    Equation system = builder.component("a", half).component("b", half).build();
    assertMeets(Asset.of(system.formula("sqrt(max(x_a, 0) + max(x_b, 0))")), system, 0);
  }

  /** The motion b drives nothing that the asset reads, but both lean on it. */
  @ParameterizedTest
  @CsvSource({"0.6, -0.2", "0, 0.5", "1, -0.7", "-1, 0.7"})
  void onlyTheCorrelationWithTheVariancesOwnMotionMatters(double between, double withOther) {
    Equation system = pair(between);
    Asset asset =
        Asset.of(system.formula("sqrt(max(x_a, 0))"))
            .withCorrelation("a", -0.7)
            .withCorrelation("b", withOther);
    assertMeets(asset, system, -0.7);
  }

  @Test
  void jointPathsAndPayoffsShowEachComponentWithItsCorrelation() {
    Equation system = pair(0.6);
    Asset asset =
        Asset.of(StateFunction.constant(0.2)).withCorrelation("a", -0.7).withCorrelation("b", -0.2);
    Simulation simulation = Simulation.of(system, Schemes.smart()).withSteps(32).withPaths(20_000);
    Covariances sums = new Covariances(1);
    AssetPaths.each(
            asset,
            path ->
                sums.add(new double[] {Math.log(path.asset(32)) * path.component(1).process(32)}))
        .run(simulation);
    assertThat(sums.mean(0)).isCloseTo(0.2 * -0.2, within(4 * sums.estimate(0).standardError()));
    Estimate price =
        PayoffPrices.of(asset, system, "log(s)*x_b", Map.of())
            .run(simulation)
            .prices()
            .get(0)
            .price();
    assertThat(price.value()).isCloseTo(0.2 * -0.2, within(4 * price.standardError()));
  }

  @Test
  void correlationsThatDoNotFitAreRefusedWithTheirPlace() {
    Simulation simulation = Simulation.of(pair(0.6), Schemes.smart());
    Asset asset = Asset.of(StateFunction.constant(0.2));
    assertThatThrownBy(
            () ->
                OptionPrices.of(asset.withCorrelation("a", -0.7).withCorrelation("b", 0.7))
                    .run(simulation))
        .hasMessageContaining("'a', 'b', 'asset' contradict each other");
    assertThatThrownBy(() -> OptionPrices.of(asset.withCorrelation("c", 0.1)).run(simulation))
        .hasMessageContainingAll("motion", "'c'");
    assertThatThrownBy(() -> OptionPrices.of(asset.withCorrelation(0.1)).run(simulation))
        .hasMessageContaining("name the motion");
  }

  private static Equation pair(double correlation) {
    return Equation.system("a", "b")
        .component("a", Models.heston(0.5, 2, 0.3))
        .component("b", Equation.of(StandardKernels.constant(1)))
        .correlation("a", "b", correlation)
        .build();
  }

  private static void assertMeets(Asset asset, Equation system, double correlation) {
    UnaryOperator<OptionPrices> smile =
        study -> study.withLogStrikes(-0.2, 0, 0.2).withAccuracy(0.001);
    List<Quote> exact =
        smile
            .apply(OptionPrices.of(Models.ROOT.withCorrelation(correlation)))
            .run(Simulation.of(Models.heston(0.5, 2, 0.3), Schemes.smart()))
            .quotes();
    OptionPrices.Result result =
        smile.apply(OptionPrices.of(asset)).run(Simulation.of(system, Schemes.smart()));
    assertThat(result.remarks().warnings()).isEmpty();
    for (int strike = 0; strike < 3; strike++) {
      Estimate implied = result.quotes().get(strike).impliedVolatility().orElseThrow();
      assertThat(implied.value())
          .isCloseTo(
              Models.implied(exact.get(strike)), within(0.001 + 3 * implied.standardError()));
    }
  }
}
