package dev.volterra.io.internal.quotes;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.table.Kind;
import dev.volterra.io.internal.table.Names;
import dev.volterra.io.internal.table.NumberColumn;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The column of each role: the one that the user names, or else one with a usual name. */
final class Roles {
  static final String FLAG = Flag.QUOTE_COLUMNS.option();
  private static final Pattern PERCENT = Pattern.compile("(?i)%|pct|percent");

  private final Table table;
  private final Map<Role, Integer> columns = new EnumMap<>(Role.class);
  private final Set<Role> named;

  Roles(Table table, Map<Role, String> names) {
    this.table = table;
    named = names.keySet();
    names.forEach((role, name) -> columns.put(role, table.find(name, FLAG)));
    for (Role role : Role.values()) {
      for (String usual : role.names()) {
        int[] found =
            table
                .columns()
                .filter(
                    column ->
                        table.isNamed(column)
                            && plain(table.name(column)).equals(usual)
                            && !columns.containsValue(column)
                            && suits(role, column))
                .toArray();
        if (found.length > 1 && !columns.containsKey(role)) {
          throw new InvalidInputException(
              "several columns could be the %s; choose one by its number, as in %s %s=%s"
                  .formatted(role.key(), FLAG, role.key(), found[0] + 1));
        }
        if (found.length == 1) {
          columns.putIfAbsent(role, found[0]);
        }
      }
    }
  }

  /** Reads "maturity=Tau,strike=K". */
  static Map<Role, String> parse(String text) {
    List<String> keys = Arrays.stream(Role.values()).map(Role::key).toList();
    Map<Role, String> names = new EnumMap<>(Role.class);
    for (String pair : text.split(",(?=[^,=]++=)", -1)) {
      String[] sides = pair.split("=", 2);
      if (sides.length < 2) {
        throw new InvalidInputException(
            "expected ROLE=NAME, as in strike=K, but found " + Words.quote(pair));
      }
      names.put(
          Role.valueOf(
              Settings.toChoice(sides[0], keys).toUpperCase(Locale.ROOT).replace('-', '_')),
          sides[1].strip());
    }
    return names;
  }

  static boolean isUsual(String name) {
    return Stream.of(Role.STRIKE, Role.LOG_STRIKE)
        .anyMatch(role -> role.names().contains(plain(name)));
  }

  boolean has(Role role) {
    return columns.containsKey(role);
  }

  boolean isNamed(Role role) {
    return named.contains(role);
  }

  /** The first of these that the user named, or else the first that the table has. */
  Optional<Role> first(Role... roles) {
    return Stream.concat(Stream.of(roles).filter(this::isNamed), Stream.of(roles).filter(this::has))
        .findFirst();
  }

  int column(Role role) {
    return Objects.requireNonNull(columns.get(role));
  }

  /** The column's name, in quotes. */
  String name(Role role) {
    return Words.quote(table.name(column(role)));
  }

  /**
   * Reads the role's numbers. A header such as "IV (%)" divides them by 100, as a cell's % does.
   */
  ToDoubleFunction<Row> numbers(Role role) {
    NumberColumn numbers = table.numbers(column(role));
    boolean percent = PERCENT.matcher(table.name(column(role))).find();
    return row -> numbers.read(row) / (percent && !numbers.isPercent() ? 100 : 1);
  }

  /** Whether the header or the cells say that it is in percent. */
  boolean isMarkedPercent(Role role) {
    return PERCENT.matcher(table.name(column(role))).find()
        || table.sample(column(role)).stream()
            .anyMatch(row -> row.cell(column(role)).contains("%"));
  }

  InvalidInputException lacking(String what, String example) {
    return new InvalidInputException(
        "no column is known to hold %s; name it, as in %s %s. %s"
            .formatted(
                what,
                FLAG,
                example,
                table.hasHeader()
                    ? "The header has " + Names.listed(table.columns().mapToObj(table::name))
                    : "There is no header, so count the columns from 1"));
  }

  /** A column called "underlying" may hold a ticker, and one called "type" may say "weekly". */
  private boolean suits(Role role, int column) {
    return switch (role) {
          case TYPE ->
              table.sample(column).stream()
                  .anyMatch(row -> QuoteValues.type(row.cell(column)).isPresent());
          case SPOT -> table.kind(column) != Kind.TEXT;
          default -> true;
        }
        && !table.sample(column).isEmpty();
  }

  private static String plain(String name) {
    return PERCENT
        .matcher(name)
        .replaceAll("")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
