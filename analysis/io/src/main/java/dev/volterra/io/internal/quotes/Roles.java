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
import dev.volterra.pricing.OptionType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The column of each role: the one that the user names, or else one with a usual name. */
final class Roles {
  static final String FLAG = Flag.QUOTE_COLUMNS.option();
  private static final Pattern PERCENT = Pattern.compile("(?i)%|pct|percent");

  /** How pandas tells a repeated heading from the first. */
  private static final Pattern REPEAT = Pattern.compile("(?<=\\p{L})\\.1$");

  private final Table table;
  private final Map<Slot, List<Integer>> columns = new HashMap<>();
  private final Set<Slot> named;

  /** Calls stand to the left of puts, unless their prices or the lines above say otherwise. */
  Roles(Table table, Map<Slot, String> names, boolean putsFirst) {
    this.table = table;
    named = names.keySet();
    names.forEach((slot, name) -> columns.put(slot, List.of(table.find(name, FLAG))));
    Map<String, List<Integer>> free =
        table
            .columns()
            .filter(column -> table.isNamed(column) && !columns.containsValue(List.of(column)))
            .boxed()
            .collect(Collectors.groupingBy(column -> plain(table.name(column))));
    for (Slot slot : Slot.all()) {
      for (String usual : slot.names()) {
        List<Integer> found =
            free.getOrDefault(usual, List.of()).stream()
                .filter(column -> suits(slot.role(), column))
                .toList();
        if (!found.isEmpty()) {
          columns.putIfAbsent(slot, found);
        }
      }
    }
    table
        .columns()
        .filter(this::holdsSymbols)
        .findFirst()
        .ifPresent(column -> columns.putIfAbsent(Slot.of(Role.SYMBOL), List.of(column)));
    if (!has(Role.TYPE)) {
      splitIntoSides(putsFirst);
    }
  }

  /** Reads "maturity=Tau,strike=K". */
  static Map<Slot, String> parse(String text) {
    List<Slot> slots = Slot.all();
    List<String> keys = slots.stream().map(Slot::key).toList();
    Map<Slot, String> names = new LinkedHashMap<>();
    for (String pair : text.split(",(?=[^,=]++=)", -1)) {
      String[] sides = pair.split("=", 2);
      if (sides.length < 2) {
        throw new InvalidInputException(
            "expected ROLE=NAME, as in strike=K, but found " + Words.quote(pair));
      }
      names.put(slots.get(keys.indexOf(Settings.toChoice(sides[0], keys))), sides[1].strip());
    }
    return names;
  }

  static boolean isUsual(String name) {
    return name.equalsIgnoreCase("atm")
        || Stream.of(Role.STRIKE, Role.LOG_STRIKE)
            .anyMatch(role -> role.names().contains(plain(name)));
  }

  boolean has(Role role) {
    return has(Slot.of(role));
  }

  boolean has(Slot slot) {
    return columns.containsKey(slot);
  }

  boolean isNamed(Slot slot) {
    return named.contains(slot);
  }

  /** The first of these that the user named, or else the first that the table has. */
  Optional<Role> first(Role... roles) {
    return Stream.concat(
            Stream.of(roles).filter(role -> isNamed(Slot.of(role))),
            Stream.of(roles).filter(this::has))
        .findFirst();
  }

  int column(Role role) {
    return column(Slot.of(role));
  }

  /** Columns of one name are refused only here, when one is needed and they differ. */
  int column(Slot slot) {
    List<Integer> found = Objects.requireNonNull(columns.get(slot));
    if (found.size() > 1) {
      if (table.sample().stream()
          .anyMatch(row -> found.stream().map(row::cell).distinct().count() > 1)) {
        throw new InvalidInputException(
            "several columns could be the %s; choose one by its number, as in %s %s=%s"
                .formatted(slot.key(), FLAG, slot.key(), found.get(0) + 1));
      }
      columns.put(slot, found.subList(0, 1));
    }
    return found.get(0);
  }

  String name(Role role) {
    return name(Slot.of(role));
  }

  /** The column's name in quotes, and its number if another has that name too. */
  String name(Slot slot) {
    int column = column(slot);
    String name = table.name(column);
    boolean repeated = table.columns().filter(other -> table.name(other).equals(name)).count() > 1;
    return Words.quote(name) + (repeated ? " (" + (column + 1) + ")" : "");
  }

  ToDoubleFunction<Row> numbers(Role role) {
    return numbers(Slot.of(role));
  }

  /** Reads the numbers. A header such as "IV (%)" divides them by 100, as a cell's % does. */
  ToDoubleFunction<Row> numbers(Slot slot) {
    NumberColumn numbers = table.numbers(column(slot));
    boolean percent = PERCENT.matcher(table.name(column(slot))).find();
    return row -> numbers.read(row) / (percent && !numbers.isPercent() ? 100 : 1);
  }

  /** Whether the header or the cells say that it is in percent. */
  boolean isMarkedPercent(Slot slot) {
    int column = column(slot);
    return PERCENT.matcher(table.name(column)).find()
        || table.sample(column).stream().anyMatch(row -> row.cell(column).contains("%"));
  }

  /** A heading that stands twice is once the calls' and once the puts'. */
  private void splitIntoSides(boolean putsFirst) {
    List<Slot> twice =
        Stream.of(Role.values())
            .filter(Role::hasSides)
            .map(Slot::of)
            .filter(slot -> columns.getOrDefault(slot, List.of()).size() == 2)
            .toList();
    boolean swapped =
        twice.stream()
            .filter(
                slot ->
                    List.of(Role.ASK, Role.ASK_PRICE, Role.MID, Role.PRICE, Role.LAST)
                        .contains(slot.role()))
            .filter(slot -> has(Role.STRIKE))
            .map(slot -> Objects.requireNonNull(columns.get(slot)))
            .mapToInt(both -> rises(both.get(0)) - rises(both.get(1)))
            .filter(lead -> lead != 0)
            .mapToObj(lead -> lead > 0)
            .findFirst()
            .orElse(putsFirst);
    for (Slot slot : twice) {
      List<Integer> both = Objects.requireNonNull(columns.remove(slot));
      columns.putIfAbsent(
          Slot.of(slot.role(), OptionType.CALL), List.of(both.get(swapped ? 1 : 0)));
      columns.putIfAbsent(Slot.of(slot.role(), OptionType.PUT), List.of(both.get(swapped ? 0 : 1)));
    }
  }

  /** How many more times the column rises with the strike than it falls, from row to row. */
  private int rises(int column) {
    NumberColumn values = table.numbers(column);
    ToDoubleFunction<Row> strikes = numbers(Role.STRIKE);
    List<Row> rows = table.sample(column);
    int rises = 0;
    for (int index = 1; index < rows.size(); index++) {
      Row before = rows.get(index - 1);
      Row row = rows.get(index);
      double together =
          (values.read(row) - values.read(before))
              * (strikes.applyAsDouble(row) - strikes.applyAsDouble(before));
      rises += together > 0 ? 1 : together < 0 ? -1 : 0;
    }
    return rises;
  }

  private boolean holdsSymbols(int column) {
    return table.kind(column) == Kind.TEXT
        && 2
                * table.sample().stream()
                    .filter(row -> Symbol.parse(row.cell(column)).isPresent())
                    .count()
            > table.sample().size();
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

  /** A column called "underlying" or "calls" may hold tickers, and one called "type" "weekly". */
  private boolean suits(Role role, int column) {
    return switch (role) {
          case TYPE ->
              table.sample(column).stream()
                  .anyMatch(row -> QuoteValues.type(row.cell(column)).isPresent());
          case SPOT, PRICE -> table.kind(column) != Kind.TEXT;
          default -> true;
        }
        && !table.sample(column).isEmpty();
  }

  private static String plain(String name) {
    return PERCENT
        .matcher(REPEAT.matcher(name).replaceAll(""))
        .replaceAll("")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
