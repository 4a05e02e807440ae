package dev.volterra.cli.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.cli.internal.command.Commands;
import dev.volterra.cli.internal.command.Description;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Arguments;
import dev.volterra.io.internal.input.Flag;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The commands as picocli sees them. Built by hand, as reading annotations slows the start. */
final class Syntax {
  private static final int WIDTH = 100;

  private Syntax() {}

  /** Where the first argument names a command, the others are left out. */
  static CommandLine build(String[] arguments) {
    CommandSpec root =
        base(
            CommandSpec.create(),
            "Simulates rough, path-dependent Volterra processes.",
            Commands.MAIN.example());
    root.name("volterra")
        .addOption(
            OptionSpec.builder("--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
    List<Description> named =
        Commands.ALL.stream()
            .filter(each -> arguments.length > 0 && words(each)[0].equals(arguments[0]))
            .toList();
    for (Description command : named.isEmpty() ? Commands.ALL : named) {
      String[] words = words(command);
      CommandSpec parent =
          words.length == 1
              ? root
              : Objects.requireNonNull(root.subcommands().get(words[0])).getCommandSpec();
      parent.addSubcommand(words[words.length - 1], spec(command));
    }
    root.addSubcommand(
        "completion",
        base(CommandSpec.create(), "Print the completion script for bash and zsh.", "completion"));
    // Values such as -y or -h*y are formulas, and one that starts with @ is no file.
    return new CommandLine(root)
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false)
        .setAllowOptionsAsOptionParameters(true)
        .setAllowSubcommandsAsOptionParameters(true)
        .setOverwrittenOptionsAllowed(true);
  }

  /**
   * Refuses a flag whose value was left out, which would take the next flag for it. Picocli's own
   * check would also refuse formulas such as -h*y.
   */
  static void requireValues(String[] arguments) {
    Map<String, Flag> flags = new HashMap<>();
    for (Flag flag : Flag.values()) {
      flags.put(flag.option(), flag);
    }
    for (int at = 0; at + 1 < arguments.length && !arguments[at].equals("--"); at++) {
      Flag flag = flags.get(arguments[at]);
      if (flag == null || flag.isSwitch()) {
        continue;
      }
      String value = arguments[++at];
      String name = value.split("=", 2)[0];
      // Any word is a good name for a file, so there even a misspelt flag would go unnoticed.
      if (flags.containsKey(name)
          || List.of("--help", "--debug", "--version").contains(name)
          || (flag.isLocal() && (name.startsWith("--") || name.equals("-h")))) {
        throw new InvalidInputException(
            flag.option()
                + " needs a value, but is followed by the flag "
                + Words.quote(value)
                + "; if that is the value, join the two with =");
      }
    }
  }

  /** The example is left unwrapped, as one line that can be pasted. */
  static String usage(CommandLine line, List<String> schemes) {
    String listed = schemes.isEmpty() ? "" : "\nSchemes:\n  " + String.join(", ", schemes) + "\n";
    line.getHelpSectionMap()
        .put(
            UsageMessageSpec.SECTION_KEY_FOOTER,
            help ->
                listed + "\nExample:\n  " + help.commandSpec().usageMessage().footer()[0] + "\n");
    return line.getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  /** Files are plain strings to picocli, so it would keep the shell from completing their names. */
  static String completion(CommandLine root) {
    return AutoComplete.bash("volterra", root).replace("compopt +o default", "compopt -o default");
  }

  static Optional<Description> command(CommandLine line) {
    return line.getCommandSpec().userObject() instanceof Description command
        ? Optional.of(command)
        : Optional.empty();
  }

  static Arguments arguments(Description command, CommandLine.ParseResult parsed) {
    Map<Flag, List<String>> given = new EnumMap<>(Flag.class);
    Map<Flag, List<String>> typed = new EnumMap<>(Flag.class);
    for (Flag flag : command.flags()) {
      OptionSpec option = parsed.matchedOption(flag.option());
      if (option != null) {
        List<String> texts =
            flag.isSwitch()
                ? option.typedValues().stream().map(String::valueOf).toList()
                : option.originalStringValues();
        int first = flag.isRepeatable() ? 0 : texts.size() - 1;
        given.put(flag, texts.subList(first, texts.size()));
        typed.put(flag, texts);
      }
    }
    return new Arguments(
        Optional.ofNullable(parsed.<@Nullable String>matchedPositionalValue(0, null)),
        given,
        typed);
  }

  static String explain(CommandLine.ParameterException mistake) {
    CommandSpec spec = mistake.getCommandLine().getCommandSpec();
    String help = "; see '" + spec.qualifiedName() + " --help'";
    if (!(mistake instanceof CommandLine.UnmatchedArgumentException unmatched)) {
      return mistake.getMessage() + help;
    }
    String word = unmatched.getUnmatched().get(0);
    if (word.startsWith("--")) {
      Optional<String> near = Words.nearest(word.split("=", 2)[0], spec.optionsMap().keySet());
      return "unknown flag "
          + Words.quote(word)
          + near.map(flag -> "; did you mean " + flag + "?").orElse(help);
    }
    return spec.subcommands().isEmpty()
        ? "unexpected argument " + Words.quote(word) + "; quote a value that has spaces"
        : Words.unknown("command", word, spec.subcommands().keySet());
  }

  private static String[] words(Description command) {
    return command.name().split(" ", -1);
  }

  private static CommandSpec spec(Description description) {
    CommandSpec spec =
        base(
            CommandSpec.wrapWithoutInspection(description),
            description.summary(),
            description.example());
    Description.Operand operand = description.operand();
    if (operand != Description.Operand.NONE) {
      spec.addPositional(
          PositionalParamSpec.builder()
              .index("0")
              .arity(operand == Description.Operand.MODEL ? "0..1" : "1")
              .required(operand != Description.Operand.MODEL)
              .paramLabel(operand.name())
              .description(operand.help())
              .type(String.class)
              .build());
    }
    for (Flag flag : description.flags()) {
      String fallback = description.defaults().get(flag);
      String help = flag.help() + (fallback == null ? "" : " Default: " + fallback);
      OptionSpec.Builder option =
          OptionSpec.builder(flag.option()).description(help.replace("%", "%%"));
      if (flag.isSwitch()) {
        option.type(boolean.class);
      } else {
        option.paramLabel(flag.label()).type(flag.isRepeatable() ? String[].class : String.class);
        List<String> choices = flag.choices();
        if (!choices.isEmpty()) {
          option.completionCandidates(choices);
        }
      }
      spec.addOption(option.build());
    }
    return spec;
  }

  private static CommandSpec base(CommandSpec spec, String summary, String example) {
    spec.usageMessage()
        .description(summary)
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .width(WIDTH)
        .longOptionsMaxWidth(30)
        .footer("volterra " + example);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    return spec.addOption(
        OptionSpec.builder("--debug").description("Show a stack trace on failure.").build());
  }
}
