package com.example.modular;

import com.google.inject.Guice;
import com.google.inject.Injector;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.SchemeRegistry;
import dev.volterra.studies.Moments;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.StudiesModule;

/** Prints the variance of X(1) for each kernel that is named on the command line. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Injector injector = Guice.createInjector(new StudiesModule());
    KernelRegistry kernels = injector.getInstance(KernelRegistry.class);
    Scheme scheme = injector.getInstance(SchemeRegistry.class).get("smart");
    MonteCarlo monteCarlo = injector.getInstance(MonteCarlo.class);

    for (String kernel : arguments) {
      Equation equation = Equation.of(kernels.parse(kernel)).withDiffusion((t, y) -> 1);
      Simulation simulation = Simulation.of(equation, scheme).withSteps(2048).withPaths(4000);
      Moments.Result moments = Moments.alongPath().run(simulation, monteCarlo);
      System.out.println(kernel + " " + moments.process(moments.points() - 1).variance().value());
    }
  }
}
