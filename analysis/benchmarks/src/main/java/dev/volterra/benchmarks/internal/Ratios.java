package dev.volterra.benchmarks.internal;

import dev.volterra.schemes.Schemes;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the benchmarks in rounds and prints their ratios. Other work on the machine only ever adds
 * time, so each benchmark counts with its fastest iteration. An argument selects them by regex.
 */
public final class Ratios {
  private static final int ROUNDS = 3;
  private static final List<Ratio> RATIOS =
      List.of(
          new Ratio("endpoint", "draw", "at most 1.3"),
          new Ratio("endpointProjected", "draw", ""),
          new Ratio("endpointNaive", "draw", ""),
          new Ratio("endpointMilstein", "draw", ""),
          new Ratio("path", "draw", "at most 4"),
          new Ratio("pathWithQuantiles", "draw", "at most 5"),
          new Ratio("roughBergomi", "draw", "at most 3"),
          new Ratio("iviPrice", "draw", "at most 8"),
          new Ratio("iviLongPrice", "draw", ""),
          new Ratio("pathAfterTinyRuns", "path", "at most 1.1"),
          new Ratio("eachOfTwo", "oneComponent", "at most 1.3"),
          new Ratio("eachOfEight", "oneComponent", "at most 1.3"),
          new Ratio("eachOfThirtyTwo", "oneComponent", "at most 1.3"),
          new Ratio("correlatedPair", "oneComponent", "at most 3"),
          new Ratio("smileOnFineGrid", "smileToAccuracy", "at least 40"),
          new Ratio("bergomiDeltaGamma", "bergomiSmile", "at most 1.3"),
          new Ratio("bergomiParameter", "bergomiSmile", "at most 2"),
          new Ratio("hestonDeltaGamma", "hestonSmile", "at most 1.3"),
          new Ratio("hestonParameter", "hestonSmile", "at most 2"),
          new Ratio("longPath", "path", "at most 1.5"),
          new Ratio("endpoint", "endpointInJava", "at most 1.3"),
          new Ratio("path", "pathInJava", "at most 1.3"),
          new Ratio("path", "pathOnTwoThreads", "at least 1.8"),
          new Ratio("plan", "hundredPaths", "below 1"),
          new Ratio("roundTripOfMillion", "roundTripOfTenth", "at most 15"),
          new Ratio("historyOfMillion", "transformOfMillion", "at most 1"),
          new Ratio("milsteinToError", "smartToError", "at most 0.1"),
          new Ratio("multilevelSmart", "singleLevel", "at most 0.2"),
          new Ratio("multilevelMilstein", "singleLevel", "at most 0.2"));

  private record Ratio(String over, String under, String target) {}

  private Ratios() {}

  public static void main(String[] arguments) throws RunnerException {
    String selection = arguments.length > 0 ? arguments[0] : "Benchmark";
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(selection)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .jvmArgsPrepend(
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", "-Dvolterra.vectors=on")
            .warmupIterations(2)
            // With every core busy, the compiler needs about four seconds to finish.
            .warmupTime(TimeValue.seconds(2))
            .measurementIterations(6)
            .measurementTime(TimeValue.milliseconds(200))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    if (Arrays.stream(AccuracyBenchmark.class.getDeclaredMethods())
        .anyMatch(
            method ->
                Pattern.compile(selection)
                    .matcher("AccuracyBenchmark." + method.getName())
                    .find())) {
      calibrate(options);
    }
    Map<String, Double> times = new TreeMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (RunResult result : new Runner(options.build()).run()) {
        times.merge(
            result.getPrimaryResult().getLabel(),
            result.getPrimaryResult().getStatistics().getMin(),
            Math::min);
      }
    }
    times.forEach((name, time) -> System.out.printf(Locale.ROOT, "%-42s %10.4g ns%n", name, time));
    for (Ratio ratio : RATIOS) {
      Double over = times.get(ratio.over);
      Double under = times.get(ratio.under);
      if (over != null && under != null) {
        System.out.printf(
            Locale.ROOT,
            "%-42s %10.3g    %s%n",
            ratio.over + " / " + ratio.under,
            over / under,
            ratio.target);
      }
    }
  }

  private static void calibrate(ChainedOptionsBuilder options) {
    Calibration.SingleLevel single = Calibration.singleLevel();
    Map<String, Number> sizes =
        new TreeMap<>(
            Map.of(
                "smartSteps",
                Calibration.stepsFor(Schemes.smart()),
                "milsteinSteps",
                Calibration.stepsFor(Schemes.milstein()),
                "singleSteps",
                single.steps(),
                "singlePaths",
                single.paths()));
    System.out.println(sizes);
    sizes.forEach((name, size) -> options.param(name, size.toString()));
  }
}
