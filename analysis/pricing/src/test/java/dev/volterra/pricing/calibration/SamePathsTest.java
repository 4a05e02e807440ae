package dev.volterra.pricing.calibration;

import static dev.volterra.pricing.calibration.Surfaces.BERGOMI;
import static dev.volterra.pricing.calibration.Surfaces.XI;
import static dev.volterra.pricing.calibration.Surfaces.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.pricing.Asset;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SamePathsTest {
  private static final Equation ROUGH = Equation.of(StandardKernels.fractional(0.1));

  static Stream<DoubleFunction<Equation>> families() {
    return Stream.of(
        value -> Equation.of(StandardKernels.fractional(value)),
        value -> Equation.of(StandardKernels.gamma(0.6, value, 1)),
        ROUGH::withRho,
        value -> ROUGH.withDrift(formula("-a*y", value)),
        value -> ROUGH.withDiffusion(formula("min(1 + y^2, 1000 + a)", value)),
        ROUGH::withInitial,
        value -> ROUGH.withInitial(Initial.normal(0, value)),
        value -> ROUGH.withInitial(Initial.curve(formula("a*t", value))),
        value ->
            Equation.system("a", "b")
                .component("a", ROUGH)
                .component("b", ROUGH)
                .correlation("a", "b", value)
                .build());
  }

  @ParameterizedTest
  @MethodSource("families")
  void anyParameterOfTheEquationTellsModelsApart(DoubleFunction<Equation> family) {
    assertThat(SamePaths.of(model(family.apply(0.2)), model(family.apply(0.2)))).isTrue();
    assertThat(SamePaths.of(model(family.apply(0.2)), model(family.apply(0.2001)))).isFalse();
  }

  @Test
  void nothingIsKnownOfTwoJavaFunctions() {
    DoubleFunction<AssetModel> family = value -> model(ROUGH.withDrift((t, y) -> value));

    assertThat(SamePaths.of(family.apply(1), family.apply(2))).isFalse();
  }

  @Test
  void modelsThatArePricedTogetherGetWhatEachGetsAlone() {
    AssetModel near = BERGOMI.at(values(0.3, 1.5, -0.7), XI);
    Expiry expiry =
        Expiry.of(
            Stream.of(90, 100, 105)
                .map(strike -> new MarketQuote(0.25, strike, 100, 0.2, 0.21))
                .toList());
    Pricing.Pricer pricer =
        new MonteCarloPricers(
                near, new AssetSmiles(near, expiry, 0.001, MonteCarlo.local()), MonteCarlo.local())
            .quick();
    List<AssetModel> models =
        List.of(BERGOMI.at(values(0.3, 1.6, -0.7), XI), BERGOMI.at(values(0.3, 1.5, -0.6), XI));

    List<double[]> together = pricer.volatilities(models);

    assertThat(SamePaths.of(models.get(0), models.get(1))).isTrue();
    for (int index = 0; index < models.size(); index++) {
      assertThat(together.get(index))
          .containsExactly(pricer.volatilities(models.get(index)), within(1e-12));
    }
  }

  private static StateFunction formula(String text, double value) {
    return StateFunction.formula(text, Map.of("a", value));
  }

  private static AssetModel model(Equation equation) {
    return new AssetModel(
        Simulation.of(equation, Schemes.smart()), Asset.of(StateFunction.constant(0.2)));
  }
}
