package dev.volterra.cli.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a command puts into its report, beside the rows and the remarks. */
final class Exhibits {
  final Set<String> findings = new LinkedHashSet<>();
  final List<Highlight> highlights = new ArrayList<>();
  final List<Chart> charts = new ArrayList<>();
}
