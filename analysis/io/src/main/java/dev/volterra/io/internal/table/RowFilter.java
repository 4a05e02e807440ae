package dev.volterra.io.internal.table;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;

/** The conditions of --where. Text must match exactly, and numbers by value, so 1 matches 1.0. */
final class RowFilter {
  private static final int MOST_LISTED = 20;

  private record Condition(
      int column, String name, String value, double number, Set<String> others) {
    boolean holds(Row row) {
      String cell = row.cell(column);
      boolean holds =
          value.equals(Selection.ANY)
              || cell.equals(value)
              || (!Double.isNaN(number)
                  && Words.isDecimal(cell)
                  && Double.parseDouble(cell) == number);
      if (!holds && others.size() < MOST_LISTED) {
        others.add(cell);
      }
      return holds;
    }
  }

  private final List<Condition> conditions = new ArrayList<>();
  private int mostMet;

  RowFilter(Map<String, String> where, ToIntFunction<String> find) {
    // Identifiers of more than 15 digits may differ and still round to the same double.
    where.forEach(
        (name, value) ->
            conditions.add(
                new Condition(
                    find.applyAsInt(name),
                    name,
                    value,
                    value.length() <= 15 && Words.isDecimal(value)
                        ? Double.parseDouble(value)
                        : Double.NaN,
                    new LinkedHashSet<>())));
  }

  boolean passes(Row row) {
    int met = 0;
    while (met < conditions.size() && conditions.get(met).holds(row)) {
      met++;
    }
    mostMet = Math.max(mostMet, met);
    return met == conditions.size();
  }

  boolean tests(int column) {
    return conditions.stream().anyMatch(condition -> condition.column == column);
  }

  /** Why no row has passed. */
  InvalidInputException nothingPassed() {
    if (mostMet == conditions.size()) {
      return new InvalidInputException("there are no numbers in it");
    }
    Condition failed = conditions.get(mostMet);
    return new InvalidInputException(
        "--where leaves no row: "
            + (mostMet > 0 ? "in the rows that meet the conditions before it, " : "")
            + Words.quote(failed.name)
            + " is never "
            + Words.quote(failed.value)
            + "; it has "
            + Names.listed(failed.others.stream()));
  }
}
