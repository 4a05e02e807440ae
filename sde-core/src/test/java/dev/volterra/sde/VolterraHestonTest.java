package dev.volterra.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.sde.internal.formula.Breakpoints;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VolterraHestonTest {
  private static final KernelRegistry KERNELS = KernelRegistry.discover();
  private static final Initial START = Initial.fixed(0.04);
  private static final Equation ROUGH = heston(KERNELS.parse("fractional:hurst=0.1")).equation();

  private static VolterraHeston heston(Kernel kernel) {
    return VolterraHeston.of(kernel, START, 0.012, 0.3, 0.4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.3*(0.04 - x)|0.4*sqrt(x)|0.012|0.3|0.4",
        "0.1 - 2*max(x,0)|sqrt(0.4^2*max(0,x))|0.1|2|0.4",
        "-(x - 0.04)/2|0.4*x^0.5|0.02|0.5|0.4",
        "0|sqrt(abs(x))|0|0|1",
        "x|-pow(x,0.5)/2|0|-1|-0.5",
        "1 + 0*t|if(x>0,sqrt(x),0)|1|0|1",
        "1 - abs(x)|0|1|1|0",
        "1 + min(-x, 0)|0*sqrt(x)|1|1|0",
        "if(x<0, 1, 1 - x)|(x>=0)*abs(4*x)^(1/2)|1|1|2"
      })
  void recognisesTheUsualSpellings(
      String drift, String diffusion, double a, double lambda, double nu) {
    VolterraHeston model =
        VolterraHeston.recognise(ROUGH.withDrift(drift).withDiffusion(diffusion)).orElseThrow();
    assertThat(new double[] {model.a(), model.lambda(), model.nu()})
        .containsExactly(new double[] {a, lambda, nu}, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-0.01 - x",
        "1 - x^2",
        "1 - x + 1e-30*x^2",
        "1 - min(x, 1e6)",
        "1 - max(x, 1e-4)",
        "abs(0.04 - x)",
        "1 - x + t",
        "if(t < 50, 1, 2) - x",
        "if(x > 0, 1 - x, 0)",
        "1 - y"
      })
  void leavesOtherDrifts(String drift) {
    assertThat(VolterraHeston.recognise(ROUGH.withDrift(drift))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x^0.5001",
        "x",
        "0.3",
        "sqrt(max(x, 1e-300))",
        "sqrt(x + 0.01)",
        "sqrt(x) + 1e-9",
        "sqrt(-x)",
        "sqrt(x)*(1 + t)",
        "if(x > 1e-9, sqrt(x), 0)",
        "if(x > 0, sqrt(x), 1)",
        "min(sqrt(x), 100)",
        "sqrt(y)"
      })
  void leavesOtherDiffusionsAndVolatilities(String formula) {
    assertThat(VolterraHeston.recognise(ROUGH.withDiffusion(formula))).isEmpty();
    assertThat(heston(ROUGH.kernel()).isVolatility(StateFunction.formula(formula))).isFalse();
  }

  @Test
  void theVolatilityIsTheRootAndNoMultipleOfIt() {
    VolterraHeston model = heston(ROUGH.kernel());
    assertThat(model.isVolatility(model.volatility())).isTrue();
    assertThat(List.of("2*sqrt(x)", "-sqrt(x)", "0"))
        .noneMatch(text -> model.isVolatility(StateFunction.formula(text)));
    assertThat(model.isVolatility(StateFunction.ofState((t, x, y) -> Math.sqrt(x)))).isFalse();
  }

  @Test
  void theMemoryStandsForTheProcessOnlyWhereItIsAMultipleOfIt() {
    Equation plain = heston(KERNELS.parse("constant")).equation().withDiffusion("sqrt(y)");
    assertThat(VolterraHeston.recognise(plain).orElseThrow().nu()).isEqualTo(1);
    assertThat(VolterraHeston.recognise(plain.withRho(1))).isEmpty();
    Equation scaled = heston(KERNELS.parse("exponential:rho=2,c=4")).equation();
    VolterraHeston model = VolterraHeston.recognise(scaled.withDiffusion("sqrt(y)")).orElseThrow();
    assertThat(model.nu()).isEqualTo(0.5);
    assertThat(model.isVolatility(StateFunction.formula("sqrt(y)"))).isFalse();
  }

  @Test
  void refusesWhatLetsTheVarianceTurnNegative() {
    for (Initial initial : List.of(Initial.fixed(-0.01), Initial.lognormal(-3, 0.1))) {
      assertThat(VolterraHeston.recognise(ROUGH.withInitial(initial))).isEmpty();
      assertThatThrownBy(() -> VolterraHeston.of(ROUGH.kernel(), initial, 0, 0, 1))
          .hasMessageContaining("initial variance");
    }
    assertThatThrownBy(() -> VolterraHeston.of(ROUGH.kernel(), START, -1, 0, 1))
        .hasMessageContaining("at least 0");
    for (Kernel kernel :
        List.of(
            KERNELS.parse("fractional:hurst=0.7"),
            Kernel.of(0, Math::cos),
            Kernel.of(0, t -> 1 + t),
            Kernel.of(0, t -> 1 / (1 + t * t)),
            Kernel.of(-0.4, t -> t < 1 ? Math.pow(t, -0.4) : 0))) {
      assertThat(VolterraHeston.recognise(Equation.of(kernel).withDiffusion("sqrt(x)"))).isEmpty();
      assertThatThrownBy(() -> heston(kernel)).hasMessageContaining("turn negative");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fractional:hurst=-0.49",
        "fractional:hurst=0.4999",
        "gamma:hurst=0.3,rho=50",
        "exponential:rho=3",
        "exponential:rho=1e9",
        "shifted:hurst=-0.2,epsilon=1e-3",
        "mittag-leffler:hurst=0.1,lambda=5",
        "mittag-leffler:hurst=0.5,lambda=5",
        "log-modulated:hurst=0",
        "exponentials:c1=1,rate1=0.1,c2=30,rate2=200"
      })
  void recognisesItsOwnEquation(String kernel) {
    VolterraHeston model = heston(KERNELS.parse(kernel));
    assertThat(VolterraHeston.recognise(model.equation()).orElseThrow())
        .hasToString(model.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"fractional:hurst=-0.2", "gamma:hurst=-0.2,rho=1", "fractional:hurst=0"})
  void onlyThisModelTakesAKernelThatIsNotSquareIntegrable(String name) {
    Kernel kernel = KERNELS.parse(name);
    Equation equation = heston(kernel).equation().withDrift("1 - 2*x").withInitial(1);
    assertThat(VolterraHeston.recognise(equation).orElseThrow().lambda()).isEqualTo(2);
    assertThat(
            List.<Runnable>of(
                () -> Equation.of(kernel),
                () -> equation.withDrift("-x^2"),
                () -> equation.withDiffusion("1"),
                () -> equation.withInitial(-1)))
        .allSatisfy(
            use -> assertThatThrownBy(use::run).hasMessageContaining("not square-integrable"));
  }

  @Test
  void findsWhereAnInitialCurveJumpsOrBends() {
    Curve curve = Curve.step("xi", new double[] {1, 3}, new double[] {5, 6});
    StateFunction function =
        StateFunction.formula("xi(2*t) + if(t < 2, 1, exp(t)) + abs(t - 4)", Map.of(), curve);
    assertThat(Breakpoints.inTime(function)).containsExactly(0.5, 1.5, 2, 4);
  }
}
