package dev.volterra.cli.exact;

import static dev.volterra.cli.exact.Draws.rounded;
import static dev.volterra.cli.exact.Draws.text;
import static dev.volterra.cli.exact.Quadrature.integral;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * Equations with the drift μ(t) − λx or μ(t) − λy and the diffusion σ(t). They are Gaussian. If
 * R(u) is the answer to a unit push u earlier, the mean gains ∫ R(t−s) μ(s) ds, and the variance is
 * ∫ R(t−s)² σ(s)² ds.
 */
final class LinearEquations {
  private LinearEquations() {}

  /** With λ = 0, R is the kernel. */
  static Model withoutFeedback(Draws draws) {
    double horizon = draws.horizon();
    ExactKernel kernel = ExactKernel.any(draws, horizon);
    Forcing forcing = Forcing.draw(draws, kernel, horizon, true);
    return new Solved(
            forcing.flags(""),
            horizon,
            Difficulty.ofSpeed(kernel.rate() * horizon),
            "x",
            time -> forcing.law(time, forcing.initial, kernel.value(), now -> 0))
        .ask(draws);
  }

  /** R is the resolvent. With the constant kernel this is the Ornstein–Uhlenbeck process. */
  static Model driftInProcess(Draws draws) {
    double horizon = draws.horizon();
    ExactKernel kernel = ExactKernel.withResolvent(draws, horizon);
    ExactKernel.Power power = kernel.power().orElseThrow();
    double strength = power.alpha() == 1 ? draws.rate(1) : draws.uniform(0.2, 2.4);
    double lambda = rounded(strength / power.scale() / Math.pow(horizon, power.alpha()));
    Forcing forcing = Forcing.draw(draws, kernel, horizon, true);
    DoubleUnaryOperator response = power.resolvent(lambda);
    return new Solved(
            forcing.flags(text("-%s*x", lambda)),
            horizon,
            Difficulty.ofSpeed(kernel.rate() * horizon + Math.pow(strength, 1 / power.alpha())),
            "x",
            time -> forcing.law(time, forcing.initial, response, now -> lambda * forcing.initial))
        .ask(draws);
  }

  /**
   * The memory is ξφ + Z with dZ = (μ − λξφ − (λ + ρ) Z) dt + σ dW, as in
   * docs/concepts/mathematics.md. So it answers a push with M(u) = exp(−(λ + ρ) u), and the process
   * with R = K − λ K ⋆ M.
   */
  static Model driftInMemory(Draws draws) {
    double horizon = draws.horizon();
    ExactKernel kernel = ExactKernel.continuous(draws, horizon);
    double lambda =
        draws.chance(0.15) ? rounded(-draws.uniform(0.2, 2) / horizon) : draws.rate(horizon);
    Forcing forcing = Forcing.draw(draws, kernel, horizon, kernel.mass().isPresent());
    DoubleUnaryOperator initialMemory =
        time -> forcing.initial * kernel.mass().map(mass -> mass.applyAsDouble(time)).orElse(0.0);
    DoubleUnaryOperator pull = time -> lambda * initialMemory.applyAsDouble(time);
    DoubleUnaryOperator memory = lag -> Math.exp(-(lambda + kernel.rho()) * lag);
    DoubleUnaryOperator process = lag -> kernel.at(lag) - lambda * kernel.convolve(memory, lag);
    boolean ofMemory = draws.chance(0.3);
    return new Solved(
            forcing.flags(text("-%s*y", lambda)),
            horizon,
            Difficulty.ofSpeed((kernel.rate() + Math.abs(lambda)) * horizon),
            ofMemory ? "y" : "x",
            time ->
                ofMemory
                    ? forcing.law(time, initialMemory.applyAsDouble(time), memory, pull)
                    : forcing.law(time, forcing.initial, process, pull))
        .ask(draws);
  }

  /** The mean of x over a window answers a push with the mean of R over that window. */
  static Model windowAverage(Draws draws) {
    double horizon = draws.horizon();
    ExactKernel kernel = ExactKernel.withResolvent(draws, horizon);
    ExactKernel.Power power = kernel.power().orElseThrow();
    double strength = draws.chance(0.5) ? 0 : draws.uniform(0.2, 2);
    double lambda = rounded(strength / power.scale() / Math.pow(horizon, power.alpha()));
    Forcing forcing = Forcing.draw(draws, kernel, horizon, true);
    double from = draws.chance(0.2) ? 0 : draws.knot(horizon);
    double to =
        draws.chance(0.5) ? horizon : rounded(from + draws.uniform(0.3, 1) * (horizon - from), 6);
    DoubleUnaryOperator response = power.resolvent(lambda);
    DoubleUnaryOperator mean =
        lag -> integral(response, Math.max(0, lag - (to - from)), lag) / (to - from);
    Law law = forcing.law(to, forcing.initial, mean, now -> lambda * forcing.initial, to - from);
    return new Commands(
            draws,
            forcing.flags(lambda == 0 ? "" : text("-%s*x", lambda)),
            horizon,
            Difficulty.ofSpeed(kernel.rate() * horizon + Math.pow(strength, 1 / power.alpha())))
        .expectation(text("average(x*(%s<t<=%s))*%s/(%s-%s)", from, to, horizon, to, from), law);
  }

  /** All of an equation but its λ. */
  private record Forcing(
      ExactKernel kernel,
      double initial,
      double mu,
      Profile drift,
      double sigma,
      Profile diffusion) {
    static Forcing draw(Draws draws, ExactKernel kernel, double horizon, boolean mayStartAway) {
      double level = draws.level();
      double unit = level / kernel.deviation(horizon);
      // Little noise leaves a bias nowhere to hide.
      double noise = draws.logUniform(0.02, 1);
      return new Forcing(
          kernel,
          mayStartAway && draws.chance(0.6) ? rounded(draws.uniform(-1, 2) * level) : 0,
          rounded(draws.uniform(-1, 2) * unit / Math.sqrt(horizon)),
          Profile.draw(draws, horizon, "m"),
          rounded(noise * unit),
          Profile.draw(draws, horizon, "v"));
    }

    String flags(String feedback) {
      return text(
          "--kernel '%s' --initial %s --drift '%s%s' --diffusion '%s'%s%s",
          kernel.typed(),
          initial,
          drift.times(mu),
          feedback,
          diffusion.times(sigma),
          drift.flags(),
          diffusion.flags());
    }

    /**
     * The law of a quantity that answers a push with this response.
     *
     * @param pull what the initial value takes off the drift, by time
     * @param bends lags at which the response is not smooth, besides the kernel's jumps
     */
    Law law(
        double time,
        double start,
        DoubleUnaryOperator response,
        DoubleUnaryOperator pull,
        double... bends) {
      double[] breaks =
          Stream.of(
                  Arrays.stream(drift.jumps()).map(jump -> time - jump),
                  Arrays.stream(diffusion.jumps()).map(jump -> time - jump),
                  Arrays.stream(kernel.jumps()),
                  Arrays.stream(bends))
              .flatMapToDouble(lags -> lags)
              .toArray();
      DoubleUnaryOperator push = now -> mu * drift.at(now) - pull.applyAsDouble(now);
      return Law.normal(
          start
              + integral(
                  lag -> response.applyAsDouble(lag) * push.applyAsDouble(time - lag),
                  0,
                  time,
                  breaks),
          integral(
              lag -> Math.pow(response.applyAsDouble(lag) * sigma * diffusion.at(time - lag), 2),
              0,
              time,
              breaks));
    }
  }
}
