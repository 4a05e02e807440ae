package dev.volterra.cli;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.io.internal.data.Request;
import dev.volterra.io.internal.data.SeriesReader;
import dev.volterra.io.internal.input.Arguments;
import dev.volterra.io.internal.input.ComponentText;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Grids;
import dev.volterra.io.internal.input.ModelText;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.input.Sweep;
import dev.volterra.io.internal.table.Points;
import dev.volterra.io.internal.table.Selection;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Equation;
import dev.volterra.sde.internal.formula.Formula;
import dev.volterra.sde.internal.formula.PathFormula;
import dev.volterra.sde.internal.formula.Regularity;
import dev.volterra.sde.internal.formula.Scope;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The parsers as targets for Jazzer and for jqwik. Each must return or refuse: any exception but an
 * InvalidInputException is a finding.
 */
public final class Fuzzing {
  private static final KernelRegistry KERNELS = KernelRegistry.discover();
  private static final Scope SCOPE =
      Scope.ofState(
          Map.of("a", 2),
          Curve.linear("f", new double[] {-1, 0, 2}, new double[] {1, 3, 2}),
          Curve.step("g", new double[] {0, 1}, new double[] {1, -1}));

  private Fuzzing() {}

  /** Jazzer's entry point; the system property "parser" chooses the target. */
  public static void fuzzerTestOneInput(byte[] input) {
    accepts(System.getProperty("parser"), input);
  }

  static boolean accepts(String parser, byte[] input) {
    String text = new String(input, StandardCharsets.UTF_8);
    try {
      switch (parser) {
        case "formula" -> {
          PathFormula formula = PathFormula.parse(text, SCOPE);
          exercise(formula.outer(), 2 + formula.aggregates().size());
          formula
              .aggregates()
              .forEach(aggregate -> exercise(aggregate.inner(), 2 + formula.aggregates().size()));
        }
        case "kernel" ->
            Equation.of(KERNELS.parse(text, settings(Optional.empty())::toNumber))
                .kernel()
                .value(0.5);
        case "model" -> {
          Settings settings = settings(Optional.of(new ModelText("model", input, note -> {})));
          settings.find(Flag.DRIFT, settings::toFormula);
          settings.system().correlations(settings);
          settings.system().assetCorrelations(settings);
          for (ComponentText component : settings.system().components()) {
            settings.of(component).find(Flag.DRIFT, settings::toFormula);
            component.diffusions().values().forEach(entry -> entry.read(settings::toFormula));
          }
          settings.find(Flag.STEPS, steps -> Grids.parse(steps, settings));
          settings.find(Flag.SWEEP, sweep -> Sweep.parse(sweep, settings));
          settings.find(Flag.STRIKES, settings::toNumbers);
        }
        case "data" ->
            Checks.allFinite("a value", data().read(new ByteArrayInputStream(input)).values());
        case "curve" -> {
          Points points =
              Points.read("-", new ByteArrayInputStream(input), Optional.empty(), note -> {});
          Curve.linear("xi", points.times(), points.values()).value(0.5);
        }
        default -> throw new IllegalStateException("no parser " + parser);
      }
      return true;
    } catch (InvalidInputException refusal) {
      // A crash that was only wrapped is no clear refusal.
      Throwable root = refusal;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      if (refusal.getMessage().isBlank()
          || !(root instanceof InvalidInputException || root instanceof IOException)) {
        throw new AssertionError("an unclear refusal", refusal);
      }
      return false;
    }
  }

  private static void exercise(Formula formula, int slots) {
    double[][] state = new double[slots][];
    Arrays.setAll(state, slot -> new double[] {1 - 3 * slot, 0});
    formula.program(2).evaluate(0.5, state, new double[2], 2);
    formula.derivative(1).program(2).evaluate(0.5, state, new double[2], 2);
    formula.isAffine(0, 1);
    Regularity.inState(formula);
    Regularity.inTime(formula);
  }

  private static SeriesReader data() {
    Request request =
        new Request(
            Selection.all(Optional.empty()),
            Optional.empty(),
            "x",
            Optional.empty(),
            false,
            Optional.empty(),
            Optional.empty(),
            8);
    return new SeriesReader("-", request);
  }

  private static Settings settings(Optional<ModelText> file) {
    return Settings.of(
        "simulate",
        List.of(Flag.values()),
        Map.of(),
        file,
        new Arguments(Optional.empty(), Map.of()));
  }
}
