import com.example.TimeAbove;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.spark.SparkRunner;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.SamplePaths;
import dev.volterra.studies.Simulation;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * An application of the library: prints paths and a statistic, on Spark if it was submitted there.
 */
public final class Endpoints {
  private Endpoints() {}

  /** Takes the kernel and the number of steps. */
  public static void main(String[] arguments) {
    Equation equation = Equation.of(KernelRegistry.discover().parse(arguments[0]));
    Simulation simulation =
        Simulation.of(equation, Schemes.smart())
            .withSteps(Integer.parseInt(arguments[1]))
            .withPaths(200);
    if (System.getProperty("spark.master") == null) {
      print(simulation, MonteCarlo.local());
      return;
    }
    try (JavaSparkContext context = new JavaSparkContext()) {
      print(simulation, MonteCarlo.on(new SparkRunner(context)));
    }
  }

  private static void print(Simulation simulation, MonteCarlo monteCarlo) {
    SamplePaths.each(path -> System.out.println(path.process(path.points() - 1)))
        .run(simulation, monteCarlo);
    System.out.println(new TimeAbove(0).run(simulation, monteCarlo).sums().mean(0));
  }
}
