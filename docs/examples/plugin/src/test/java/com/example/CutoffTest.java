package com.example;

import dev.volterra.kernel.KernelProvider;
import dev.volterra.kernel.testkit.KernelContract;
import java.util.List;

class CutoffTest extends KernelContract {
  @Override
  protected KernelProvider provider() {
    return new CutoffProvider();
  }

  @Override
  protected List<String> specifications() {
    return List.of("cutoff:hurst=0.1", "cutoff:hurst=0.5,range=0.01");
  }
}
