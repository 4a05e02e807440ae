package com.example;

import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.AssetPaths;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.transform.MemoryTransform;
import dev.volterra.studies.BlockRunner;
import dev.volterra.studies.Expectation;
import dev.volterra.studies.Functional;
import dev.volterra.studies.Moments;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Study;
import java.util.List;
import java.util.Map;

/** Implements and calls the interfaces that the release's own examples leave out. */
public final class Tour {
  public static void main(String[] arguments) {
    Kernel kernel = KernelRegistry.of(List.of(new CutoffProvider())).parse("cutoff:hurst=0.2");
    Equation equation =
        Equation.of(kernel)
            .withDrift(StateFunction.formula("a - y", Map.of("a", 2.0)))
            .withDiffusion((t, y) -> Math.sqrt(1 + y * y))
            .withInitial(Initial.lognormal(0, 0.1));
    Simulation simulation =
        Simulation.of(equation, Schemes.projected()).withSteps(16).withPaths(500);
    NormalGenerator shifted =
        (seed, path, stream) -> NormalGenerator.ziggurat().normals(seed + 1, path, stream);
    MonteCarlo own = new MonteCarlo(BlockRunner.threads(2), shifted, (done, all) -> {});
    Study<Double> mean =
        (given, monteCarlo) ->
            Moments.atEndpoint().run(given, monteCarlo).process(0).mean().value();
    Functional middle = Functional.ofPath(path -> path.process(path.points() / 2));
    double[] asset = new double[1];
    AssetPaths.each(
            Asset.of(StateFunction.ofState((t, x, y) -> 0.2 + 0.01 * x)).withCorrelation(-0.7),
            path -> asset[0] = path.asset(path.points() - 1))
        .run(simulation.withPaths(1));

    System.out.println("normal,phi,mean,own_mean,middle,asset,memory");
    System.out.println(
        NormalGenerator.ziggurat().normals(5, 3, 1).getAsDouble()
            + ","
            + CoKernel.of(kernel, 0, 1).mass(1)
            + ","
            + mean.run(simulation)
            + ","
            + mean.run(simulation, own)
            + ","
            + Expectation.of(middle).withoutBias().run(simulation).value().value()
            + ","
            + asset[0]
            + ","
            + MemoryTransform.of(kernel, 0, new TimeGrid(1, 2))
                .toMemory(new double[] {1, 2, 0})[2]);
  }
}
