package dev.volterra.kernel.standard;

import dev.volterra.kernel.KernelProvider;
import dev.volterra.kernel.standard.internal.StandardProvider;
import dev.volterra.kernel.testkit.KernelContract;
import java.util.List;
import org.junit.jupiter.api.Nested;

class StandardContractTest {
  @Nested
  class Constant extends Contract {
    Constant() {
      super(new StandardProvider.Constant(), "constant", "constant:c=0.5");
    }
  }

  @Nested
  class Exponential extends Contract {
    Exponential() {
      super(new StandardProvider.Exponential(), "exponential:rho=0.7,c=2", "exponential:rho=300");
    }
  }

  @Nested
  class Fractional extends Contract {
    Fractional() {
      super(
          new StandardProvider.Fractional(),
          "fractional:hurst=0.001",
          "fractional:alpha=0.6,c=2",
          "fractional:hurst=0.4999",
          "fractional:hurst=0.5",
          "fractional:hurst=0.8",
          "fractional:alpha=0.2");
    }
  }

  @Nested
  class Tempered extends Contract {
    Tempered() {
      super(
          new StandardProvider.Tempered(),
          "gamma:alpha=0.7,rho=1.5,c=1.3",
          "gamma:hurst=0.1,rho=300",
          "gamma:alpha=1.2,rho=1");
    }
  }

  abstract static class Contract extends KernelContract {
    private final KernelProvider provider;
    private final List<String> specifications;

    Contract(KernelProvider provider, String... specifications) {
      this.provider = provider;
      this.specifications = List.of(specifications);
    }

    @Override
    protected KernelProvider provider() {
      return provider;
    }

    @Override
    protected List<String> specifications() {
      return specifications;
    }
  }
}
