package dev.volterra.cli.internal.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What was typed after the command's name. */
public record Arguments(Optional<String> operand, Map<Flag, List<String>> flags) {}
