package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.volterra.cli.internal.command.Commands;
import dev.volterra.cli.internal.command.Description;
import dev.volterra.io.internal.input.Flag;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The Python module's signatures and help are written from the commands' descriptions. */
class PythonSignaturesTest {
  private static final Path MODULE = Path.of("src/dist/python/volterra");

  /** The functions return arrays, so these are for {@code volterra.run}. */
  private static final Set<Flag> OF_TEXT = Set.of(Flag.OUT, Flag.FORMAT);

  private static final Set<Flag> LISTS =
      Set.of(Flag.SCHEME, Flag.STEPS, Flag.NORM, Flag.PROCESS, Flag.PLUGINS);

  @Test
  void theSignaturesAreTheFlags() throws IOException {
    String heading =
        """
        \"""One function for each command. PythonSignaturesTest writes this file from the flags.\"""

        from __future__ import annotations

        from . import _calls
        from ._help import command
        from ._results import Paths, Result
        from ._types import Data, File, Model, Pairs, Switch, Value, Values
        """;
    assertWritten(
        "_commands.py",
        Commands.ALL.stream()
            .map(PythonSignaturesTest::function)
            .collect(Collectors.joining("", heading, "")));
  }

  @Test
  void theHelpIsThatOfTheFlags() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      json.writeStartObject();
      json.writeObjectFieldStart("flags");
      for (Flag flag : Flag.values()) {
        json.writeStringField(flag.key(), flag.help());
      }
      json.writeEndObject();
      json.writeObjectFieldStart("defaults");
      for (Description command : Commands.ALL) {
        json.writeObjectFieldStart(command.name());
        for (Map.Entry<Flag, String> usual : new TreeMap<>(command.defaults()).entrySet()) {
          json.writeStringField(usual.getKey().key(), usual.getValue());
        }
        json.writeEndObject();
      }
    }
    assertWritten("help.json", text + "\n");
  }

  private static void assertWritten(String name, String text) throws IOException {
    Path fresh = Files.writeString(Path.of("target", name), text);
    assertThat(MODULE.resolve(name))
        .as("copy %s over it", fresh)
        .usingCharset(StandardCharsets.UTF_8)
        .hasContent(text);
  }

  private static String function(Description command) {
    String operand =
        switch (command.operand()) {
          case MODEL -> "    model: Model = None,\n    /,\n";
          case FILE -> "    series: Data,\n    /,\n";
          case KERNEL -> "    kernel: Value,\n    /,\n";
          case NONE -> "";
        };
    String keywords =
        command.flags().stream()
            .filter(flag -> !OF_TEXT.contains(flag))
            .map(
                flag ->
                    "    %s: %s = None,\n"
                        .formatted(
                            flag == Flag.WITH ? "with_" : flag.key().replace('-', '_'), type(flag)))
            .collect(Collectors.joining());
    boolean paths = command.name().equals("simulate");
    return """


    @command
    def %s(
    %s    *,
    %s    debug: Switch = None,
    ) -> %s:
        \"""%s\"""
        return _calls.%s("%s", locals())
    """
        .formatted(
            command.name().replace(' ', '_'),
            operand,
            keywords,
            paths ? "Paths" : "Result",
            command.summary(),
            paths ? "paths" : command.name().equals("transform") ? "one_path" : "table",
            command.name());
  }

  private static String type(Flag flag) {
    if (flag.isSwitch()) {
      return "Switch";
    }
    if (flag.label().contains("=")) {
      return "Pairs";
    }
    if (LISTS.contains(flag) || flag.label().matches(".*(,|\\.\\.).*")) {
      return "Values";
    }
    return flag.label().equals("FILE") ? "Data" : flag.isLocal() ? "File" : "Value";
  }
}
