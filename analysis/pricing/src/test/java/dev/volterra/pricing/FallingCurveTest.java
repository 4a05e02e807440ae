package dev.volterra.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FallingCurveTest {
  private static final String STEP_DOWN = "0.09 - 0.06*(t > 0.25)";

  @Test
  void everyMethodWarnsOfAStepDown() {
    Simulation model = heston(0.1, STEP_DOWN, 0, 0.4);
    OptionPrices calls = OptionPrices.of(Models.ROOT).withMaturities(0.25, 0.3).withStrikes(1.1);
    OptionPrices.Result fourier = calls.run(model);

    assertThat(fourier.quotes()).extracting(Quote::reachedTarget).containsExactly(true, false);
    assertThat(
            List.of(
                fourier.remarks(),
                calls.run(model.withSteps(24).withPaths(200)).remarks(),
                calls.run(model.withScheme(Schemes.smart()).withSteps(24).withPaths(200)).remarks(),
                PayoffPrices.of(Models.ROOT, "s").run(model.withSteps(8).withPaths(200)).remarks()))
        .allSatisfy(
            remarks ->
                assertThat(remarks.all())
                    .filteredOn(remark -> remark.kind() == Remark.Kind.NEGATIVE_VARIANCE)
                    .singleElement()
                    .satisfies(
                        remark ->
                            assertThat(remark.figures().get("time"))
                                .isCloseTo(0.25, within(1e-3))));
  }

  /**
   * For Heston's own kernel the condition is g₀′ + a ≥ 0. A rough one lets any curve fall a little.
   */
  @ParameterizedTest
  @CsvSource({
    "0.5, 0.04 - 0.01*t, 0.011, 0.4, false",
    "0.5, 0.04 - 0.01*t, 0.009, 0.4, true",
    "0.1, 0.04 + 0.01*exp(-t), 0, 0.4, false",
    "0.1, 0.04 + 0.1*exp(-20*t), 0, 0.4, true",
    "-0.2, 0.09 - 0.06*(t > 0.25), 0, 0.4, true",
    "0.1, 0.09 - 0.06*(t > 1), 0, 0.4, false",
    "0.1, 0.09 - 0.06*(t > 0.25), 0, 0.005, false",
    "0.1, 0.03 + 0.06*(t > 0.25), 0, 0.4, false"
  })
  void onlyAFallThatIsFeltWarns(double hurst, String curve, double a, double nu, boolean warns) {
    Remarks remarks = OptionPrices.of(Models.ROOT).run(heston(hurst, curve, a, nu)).remarks();

    assertThat(remarks.has(Remark.Kind.NEGATIVE_VARIANCE)).isEqualTo(warns);
  }

  private static Simulation heston(double hurst, String curve, double a, double nu) {
    Initial initial = Initial.curve(StateFunction.formula(curve));
    return Simulation.of(
        VolterraHeston.of(StandardKernels.fractional(hurst), initial, a, 0, nu).equation());
  }
}
