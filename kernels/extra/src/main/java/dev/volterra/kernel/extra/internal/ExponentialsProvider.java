package dev.volterra.kernel.extra.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.kernel.Complex;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelArguments;
import dev.volterra.kernel.KernelParameter;
import dev.volterra.kernel.KernelProvider;
import dev.volterra.kernel.LaplaceTransform;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A sum of exponentials, the kernel of multi-factor Markovian models. */
public final class ExponentialsProvider implements KernelProvider {
  @Override
  public String name() {
    return "exponentials";
  }

  @Override
  public String description() {
    return "c1 exp(-rate1 t) + c2 exp(-rate2 t) + ...";
  }

  @Override
  public List<KernelParameter> parameters() {
    return List.of(
        KernelParameter.of("c", "weight of a term").above(0).numbered(),
        KernelParameter.of("rate", "decay rate of a term").atLeast(0).atMost(1e12).numbered());
  }

  @Override
  public Kernel create(KernelArguments arguments) {
    double[] weights = arguments.list("c");
    double[] rates = arguments.list("rate");
    if (weights.length == 0 || weights.length != rates.length) {
      throw new InvalidInputException(
          "give a weight and a rate for each term, as in c1=1,rate1=0.5,c2=2,rate2=20");
    }
    return new Sum(weights, rates);
  }

  private static final class Sum implements Kernel {
    private static final long serialVersionUID = 1L;

    private final double[] weights;
    private final double[] rates;

    Sum(double[] weights, double[] rates) {
      this.weights = weights;
      this.rates = rates;
    }

    @Override
    public double value(double time) {
      double sum = 0;
      for (int i = 0; i < rates.length; i++) {
        sum += weights[i] * Math.exp(-rates[i] * time);
      }
      return sum;
    }

    @Override
    public double exponent() {
      return 0;
    }

    @Override
    public Optional<LaplaceTransform> laplaceTransform() {
      return Optional.of(
          zeta ->
              IntStream.range(0, rates.length)
                  .mapToObj(i -> zeta.plus(rates[i]).reciprocal().times(weights[i]))
                  .reduce(new Complex(0, 0), Complex::plus));
    }
  }
}
