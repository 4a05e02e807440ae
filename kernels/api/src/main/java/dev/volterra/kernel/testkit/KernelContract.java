package dev.volterra.kernel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Complex;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelParameter;
import dev.volterra.kernel.KernelProvider;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.kernel.internal.CoKernels;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.kernel.internal.Quadrature;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/**
 * The tests that a kernel plugin inherits. Extend this class, and name the provider and some
 * specifications. Each closed form that the kernel overrides is compared with its own values.
 */
public abstract class KernelContract {
  private static final double[] TIMES = {1e-6, 1e-3, 0.1, 0.5, 1, 3};
  private static final double HORIZON = 3;

  static {
    // Were these in the descriptor, Maven would split JUnit between the module path and the class
    // path in the tests of every modular application, and JUnit would not start.
    for (String name : List.of("org.assertj.core.api.Assertions", "org.junit.jupiter.api.Test")) {
      try {
        KernelContract.class.getModule().addReads(Class.forName(name).getModule());
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException("the contract needs JUnit Jupiter and AssertJ", e);
      }
    }
  }

  /** Creates the test. */
  protected KernelContract() {}

  /** Returns the provider under test. */
  protected abstract KernelProvider provider();

  /** Returns specifications that span the parameters' ranges, such as "gamma:alpha=0.7,rho=2". */
  protected abstract List<String> specifications();

  @Test
  final void isFoundAsAService() {
    assertThat(KernelRegistry.discover().providers())
        .as("providers listed in META-INF/services/" + KernelProvider.class.getName())
        .anyMatch(found -> found.getClass() == provider().getClass());
  }

  @Test
  final void describesItsParameters() {
    List<KernelParameter> parameters = provider().parameters();
    assertThat(parameters).extracting(KernelParameter::name).doesNotHaveDuplicates();
    assertThat(parameters).allSatisfy(each -> assertThat(each.description()).isNotBlank());
  }

  @Test
  final void isAsSingularAsItDeclares() {
    kernels().forEach(KernelChecks::requireIntegrable);
  }

  @Test
  final void integralsMatchItsValues() {
    for (Kernel kernel : kernels()) {
      Kernel bare = new Bare(kernel);
      double from = 0;
      for (double to : TIMES) {
        String over = kernel + " over [" + from + ", " + to + "]";
        assertClose(
            "integral of " + over, kernel.integral(from, to), bare.integral(from, to), 1e-8);
        // Where the exponent alone says that it diverges, a closed form may know better.
        if (from > 0 || kernel.exponent() > -0.5) {
          assertClose(
              "square integral of " + over,
              kernel.squareIntegral(from, to),
              bare.squareIntegral(from, to),
              1e-8);
        }
        from = to;
      }
    }
  }

  @Test
  final void laplaceTransformMatchesItsValues() {
    for (Kernel kernel : kernels()) {
      for (Complex zeta : List.of(new Complex(2, 0), new Complex(5, 3))) {
        Optional<Complex> claimed = kernel.laplaceTransform().map(transform -> transform.at(zeta));
        if (claimed.isPresent()) {
          Complex integrated = laplaceIntegral(kernel, zeta);
          Complex ratio = claimed.get().times(integrated.reciprocal());
          assertThat(Math.hypot(ratio.real() - 1, ratio.imaginary()))
              .as("relative error of the Laplace transform of %s at %s", kernel, zeta)
              .isLessThan(1e-8);
        }
      }
    }
  }

  @Test
  final void coKernelInvertsIt() {
    for (Kernel kernel : invertibleKernels()) {
      for (double rho : new double[] {kernel.rho(), kernel.rho() + 0.75}) {
        CoKernel coKernel = CoKernel.of(kernel, rho, HORIZON);
        assertThat(CoKernels.residual(kernel, rho, coKernel, HORIZON))
            .as("residual of the co-kernel of %s for rho = %s", kernel, rho)
            .isLessThan(1e-6);
      }
    }
  }

  @Test
  final void closedFormCoKernelIsOneMeasure() {
    for (Kernel kernel : invertibleKernels()) {
      kernel
          .closedFormCoKernel()
          .ifPresent(
              coKernel -> {
                double atom = kernel.exponent() == 0 ? 1 / kernel.value(1e-100) : 0;
                assertClose("atom of " + kernel, coKernel.atom(), atom, 1e-8);
                assertClose(
                    "mass of the co-kernel of " + kernel + " against its density",
                    coKernel.mass(1),
                    coKernel.mass(0.01) + Quadrature.integrate(coKernel::density, 0, 0.01, 1),
                    1e-8);
              });
    }
  }

  @Test
  final void survivesSerialisation() throws IOException, ClassNotFoundException {
    for (Kernel kernel : kernels()) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(kernel);
      }
      try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
        assertThat(((Kernel) in.readObject()).value(0.5)).isEqualTo(kernel.value(0.5));
      }
    }
  }

  private List<Kernel> kernels() {
    assertThat(specifications()).as("specifications to test").isNotEmpty();
    KernelRegistry registry = KernelRegistry.of(List.of(provider()));
    return specifications().stream().map(registry::parse).toList();
  }

  private List<Kernel> invertibleKernels() {
    return kernels().stream().filter(kernel -> kernel.exponent() <= 0).toList();
  }

  private static Complex laplaceIntegral(Kernel kernel, Complex zeta) {
    ToDoubleFunction<ToDoubleFunction<Complex>> integral =
        part ->
            Quadrature.integrate(
                time -> kernel.value(time) * part.applyAsDouble(zeta.times(-time).exp()),
                kernel.exponent(),
                0,
                40 / zeta.real());
    return new Complex(
        integral.applyAsDouble(Complex::real), integral.applyAsDouble(Complex::imaginary));
  }

  private static void assertClose(String what, double actual, double expected, double relative) {
    assertThat(actual).as(what).isCloseTo(expected, within(relative * Math.abs(expected) + 1e-14));
  }

  /** The kernel without its closed forms. */
  private record Bare(Kernel kernel) implements Kernel {
    @Override
    public double value(double time) {
      return kernel.value(time);
    }

    @Override
    public double exponent() {
      return kernel.exponent();
    }
  }
}
