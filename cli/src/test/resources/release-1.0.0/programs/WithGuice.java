package com.example;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.OptionalBinder;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelProvider;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.SchemeRegistry;
import dev.volterra.studies.BlockRunner;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.StrongError;
import dev.volterra.studies.StudiesModule;

/**
 * Installs Volterra's modules, adds a kernel and a scheme, replaces the runner, and runs a study.
 */
public final class WithGuice extends AbstractModule {
  @Override
  protected void configure() {
    install(new StudiesModule());
    MapBinder.newMapBinder(binder(), String.class, KernelProvider.class)
        .addBinding("hyperbolic")
        .to(HyperbolicProvider.class);
    MapBinder.newMapBinder(binder(), String.class, Scheme.class)
        .addBinding("midpoint")
        .to(MidpointEuler.class);
    OptionalBinder.newOptionalBinder(binder(), BlockRunner.class)
        .setBinding()
        .to(CountingRunner.class);
  }

  public static void main(String[] arguments) {
    Injector injector = Guice.createInjector(new WithGuice());
    Kernel kernel = injector.getInstance(KernelRegistry.class).parse("hyperbolic:speed=3");
    Scheme scheme = injector.getInstance(SchemeRegistry.class).get("midpoint");
    MonteCarlo monteCarlo = injector.getInstance(MonteCarlo.class);

    Equation equation = Equation.of(kernel).withDrift("2 - 1.2*y").withDiffusion("sqrt(1 + y^2)");
    StrongError.Result result =
        StrongError.doubling(64, 256).run(Simulation.of(equation, scheme), monteCarlo);
    System.out.println("order " + result.order().orElseThrow());
    System.out.println("blocks " + injector.getInstance(CountingRunner.class).blocks());
  }
}
