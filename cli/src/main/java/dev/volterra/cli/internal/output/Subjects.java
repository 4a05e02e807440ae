package dev.volterra.cli.internal.output;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Which of a system's processes each remark is about, where they are measured one by one. */
final class Subjects {
  private static final int MOST_NAMED = 8;

  private final Map<String, Set<String>> byRemark = new HashMap<>();
  private final Set<String> all = new HashSet<>();
  private String current = "";

  void begin(String process) {
    current = process;
    all.add(process);
  }

  /** Notes that the remark was made of the current process, and returns it. */
  String heard(String remark) {
    byRemark.computeIfAbsent(remark, key -> new LinkedHashSet<>()).add(current);
    return remark;
  }

  /** The remarks, each with its processes unless it holds for all. */
  List<String> named(Collection<String> remarks) {
    return remarks.stream()
        .map(remark -> remark + owners(byRemark.getOrDefault(remark, all)))
        .toList();
  }

  private String owners(Set<String> processes) {
    if (processes.containsAll(all)) {
      return "";
    }
    int unnamed = processes.size() - MOST_NAMED;
    return processes.stream()
        .limit(MOST_NAMED)
        .collect(
            Collectors.joining(", ", " (for ", unnamed > 0 ? " and " + unnamed + " more)" : ")"));
  }
}
