package dev.volterra.cli;

import dev.volterra.InvalidInputException;
import dev.volterra.cli.internal.data.DataFile;
import dev.volterra.cli.internal.data.Request;
import dev.volterra.cli.internal.input.Arguments;
import dev.volterra.cli.internal.input.Flag;
import dev.volterra.cli.internal.input.ModelFile;
import dev.volterra.cli.internal.input.Settings;
import dev.volterra.cli.internal.input.Sweep;
import dev.volterra.internal.Checks;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The four parsers as targets for Jazzer and for jqwik. Each must return or refuse: any exception
 * but an InvalidInputException is a finding.
 */
public final class Fuzzing {
  private static final KernelRegistry KERNELS = KernelRegistry.discover();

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
          StateFunction formula = StateFunction.formula(text, Map.of("a", 2.0));
          formula.value(0.5, 1, -2);
          formula.memoryDerivative().value(0.5, 1, -2);
        }
        case "kernel" ->
            Equation.of(KERNELS.parse(text, settings(Optional.empty())::toNumber))
                .kernel()
                .value(0.5);
        case "model" -> {
          Settings settings = settings(Optional.of(new ModelFile("model", input, note -> {})));
          settings.find(Flag.DRIFT, settings::toFormula);
          settings.find(Flag.STEPS, settings::toGrids);
          settings.find(Flag.SWEEP, sweep -> Sweep.parse(sweep, settings));
          settings.find(Flag.STRIKES, settings::toNumbers);
        }
        case "data" -> {
          Request request =
              new Request(
                  Optional.empty(),
                  Optional.of("x"),
                  Optional.empty(),
                  Optional.empty(),
                  false,
                  true,
                  8);
          Checks.allFinite(
              "a value",
              new DataFile("-", request, note -> {})
                  .read(new ByteArrayInputStream(input))
                  .values());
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

  private static Settings settings(Optional<ModelFile> file) {
    return Settings.of(
        "simulate",
        List.of(Flag.values()),
        Map.of(),
        file,
        new Arguments(Optional.empty(), Map.of()));
  }
}
