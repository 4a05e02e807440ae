package com.example;

import dev.volterra.io.DataFile;
import dev.volterra.io.ModelFile;
import dev.volterra.io.Series;
import dev.volterra.pricing.OptionPrices;
import dev.volterra.pricing.Quote;
import dev.volterra.sde.Equation;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Moments;
import dev.volterra.studies.Roughness;
import dev.volterra.studies.Simulation;
import java.nio.file.Path;

/** Takes a model file, a series and a saved fit, as the command line would. */
public final class FromFiles {
  private FromFiles() {}

  public static void main(String[] arguments) {
    continueSeries(Path.of(arguments[0]), Path.of(arguments[1]));
    price(Path.of(arguments[2]));
  }

  private static void continueSeries(Path modelFile, Path seriesFile) {
    Series series = DataFile.of(seriesFile).with("column", "x").series();
    Estimate hurst = Roughness.upToLag(20).estimate(series.values()).hurst();
    ModelFile model = ModelFile.read(modelFile).withParameter("H", hurst.value());
    Equation continued = model.equation().withHistory(series.step(), series.values());
    Moments.Result future = Moments.atEndpoint().run(Simulation.of(continued));

    series.remarks().and(future.remarks()).warnings().forEach(System.err::println);
    System.out.println("hurst " + hurst);
    System.out.println("mean " + future.process(0).mean());
  }

  private static void price(Path savedFit) {
    ModelFile fit = ModelFile.read(savedFit);
    Quote call =
        OptionPrices.of(fit.asset()).withMaturities(0.75).run(fit.simulation()).quotes().get(0);

    System.out.println("price " + call.price().value());
  }
}
