package dev.volterra.cli.internal.command;

import com.google.common.collect.Maps;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Sources;
import dev.volterra.io.internal.model.HistoryReader;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A command's class, name, help and flags.
 *
 * @param example a line that works anywhere, without the leading "volterra"
 */
public record Description(
    Class<? extends Command> type,
    String name,
    String summary,
    String example,
    Operand operand,
    List<Flag> flags,
    Map<Flag, String> defaults) {
  private static final List<Flag> COMMON =
      List.of(Flag.PLUGINS, Flag.FORMAT, Flag.OUT, Flag.REPORT);
  private static final List<Flag> MODEL =
      List.of(
          Flag.KERNEL,
          Flag.KERNEL_EXPONENT,
          Flag.RHO,
          Flag.CENTRE,
          Flag.DRIFT,
          Flag.DIFFUSION,
          Flag.PARAM,
          Flag.CURVE,
          Flag.DECIMAL,
          Flag.INITIAL,
          Flag.COMPONENT,
          Flag.CORRELATIONS,
          Flag.HORIZON);
  private static final List<Flag> RUNNING =
      List.of(
          Flag.SCHEME, Flag.STEPS, Flag.PATHS, Flag.SEED, Flag.TOLERANCE, Flag.SWEEP, Flag.THREADS);
  private static final List<String> FROM_A_HISTORY =
      List.of("simulate", "moments", "expect", "price");

  /** What follows the command's name. */
  public enum Operand {
    NONE(""),
    MODEL("A TOML file whose keys are these flags; flags win."),
    FILE("A table of numbers, as CSV or the like; - is standard input."),
    KERNEL("The kernel: a name such as fractional:hurst=0.1, or a formula in t.");

    private final String help;

    Operand(String help) {
      this.help = help;
    }

    public String help() {
      return help;
    }
  }

  /** A command that simulates a model. */
  static Description ofStudy(
      Class<? extends Command> type,
      String name,
      String summary,
      String example,
      List<Flag> own,
      Map<Flag, String> ownDefaults) {
    Map<Flag, String> defaults = new EnumMap<>(Sources.MODEL_DEFAULTS);
    defaults.putAll(ownDefaults);
    List<Flag> history = FROM_A_HISTORY.contains(name) ? HistoryReader.FLAGS : List.of();
    List<Flag> flags =
        Stream.of(MODEL, own, RUNNING, history, COMMON).flatMap(List::stream).distinct().toList();
    return new Description(type, name, summary, example, Operand.MODEL, flags, defaults);
  }

  /** A command that reads a single equation, but runs it on no grid of the user's. */
  static Description ofEquation(
      Class<? extends Command> type, String name, String summary, String example, List<Flag> own) {
    List<Flag> ofGrids = List.of(Flag.INITIAL, Flag.HORIZON, Flag.COMPONENT, Flag.CORRELATIONS);
    List<Flag> flags =
        Stream.of(MODEL, own, COMMON)
            .flatMap(List::stream)
            .filter(flag -> !ofGrids.contains(flag))
            .distinct()
            .toList();
    return new Description(
        type,
        name,
        summary,
        example,
        Operand.MODEL,
        flags,
        Maps.filterKeys(Sources.MODEL_DEFAULTS, flags::contains));
  }

  static Description ofTool(
      Class<? extends Command> type,
      String name,
      String summary,
      String example,
      Operand operand,
      List<Flag> own,
      Map<Flag, String> defaults) {
    return new Description(
        type,
        name,
        summary,
        example,
        operand,
        Stream.concat(own.stream(), COMMON.stream()).toList(),
        defaults);
  }
}
