package dev.volterra.io.internal.table;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a column or a sheet by what the user calls it, and knows the usual names of a time. */
public final class Names {
  private static final Set<String> TIME =
      Set.of("t", "time", "date", "datetime", "timestamp", "year", "day");

  private Names() {}

  /** Whether the name alone says that a column is the time. */
  public static boolean isTime(String name) {
    return TIME.contains(name.toLowerCase(Locale.ROOT));
  }

  /** The first names in quotes, for a message. */
  public static String listed(Stream<String> names) {
    return names.limit(20).map(Words::quote).collect(Collectors.joining(", "));
  }

  /** By the exact name, then in any case, then as a number from 1 to the count. */
  static OptionalInt find(String wanted, List<String> names, int count, String noun, String flag) {
    for (Predicate<String> matches :
        List.<Predicate<String>>of(wanted::equals, wanted.strip()::equalsIgnoreCase)) {
      int[] found =
          IntStream.range(0, names.size())
              .filter(index -> matches.test(names.get(index)))
              .toArray();
      if (found.length > 1) {
        throw new InvalidInputException(
            "several "
                + noun
                + "s are called "
                + Words.quote(wanted)
                + "; give "
                + flag
                + " as a number from 1");
      }
      if (found.length == 1) {
        return OptionalInt.of(found[0]);
      }
    }
    return wanted.matches("[1-9]\\d{0,5}") && Integer.parseInt(wanted) <= count
        ? OptionalInt.of(Integer.parseInt(wanted) - 1)
        : OptionalInt.empty();
  }
}
