package dev.volterra.kernel.extra.internal;

import dev.volterra.kernel.KernelProvider;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.kernel.testkit.KernelContract;
import java.util.List;
import org.junit.jupiter.api.Nested;

class ExtraContractTest {
  @Nested
  class Shifted extends Contract {
    Shifted() {
      super("shifted:hurst=0.1,epsilon=0.01", "shifted:hurst=-0.2,epsilon=1e-6,c=2");
    }
  }

  @Nested
  class Exponentials extends Contract {
    Exponentials() {
      super("exponentials:c1=1,rate1=0", "exponentials:c1=1,rate1=0.5,c2=30,rate2=2000");
    }
  }

  @Nested
  class Resolvent extends Contract {
    Resolvent() {
      super(
          "mittag-leffler:alpha=0.6,lambda=2,c=3",
          "mittag-leffler:alpha=0.95,lambda=50",
          "mittag-leffler:alpha=1,lambda=1",
          "mittag-leffler:hurst=0.1,lambda=0");
    }
  }

  @Nested
  class LogModulated extends Contract {
    LogModulated() {
      super(
          "log-modulated:hurst=0.1",
          "log-modulated:hurst=0",
          "log-modulated:hurst=0.05,zeta=1,p=1");
    }
  }

  abstract static class Contract extends KernelContract {
    private final List<String> specifications;

    Contract(String... specifications) {
      this.specifications = List.of(specifications);
    }

    @Override
    protected List<String> specifications() {
      return specifications;
    }

    @Override
    protected KernelProvider provider() {
      return KernelRegistry.discover().providers().stream()
          .filter(provider -> specifications.get(0).startsWith(provider.name() + ":"))
          .findFirst()
          .orElseThrow();
    }
  }
}
