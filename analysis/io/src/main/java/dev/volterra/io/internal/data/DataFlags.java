package dev.volterra.io.internal.data;

import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.table.Selection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The flags of every command that reads a series, and the request that they make. */
public final class DataFlags {
  /** The flags that {@link #selection} reads, for any command that reads a table. */
  public static final List<Flag> TABLE =
      List.of(Flag.WHERE, Flag.SHEET, Flag.DECIMAL, Flag.MISSING_CODE);

  private static final List<Flag> SERIES = List.of(Flag.COLUMN, Flag.TIME, Flag.DT, Flag.MISSING);

  private DataFlags() {}

  /** The data flags between a command's own. One that takes logarithms lists --log itself. */
  public static List<Flag> between(List<Flag> before, List<Flag> after) {
    return Stream.of(before, SERIES, TABLE, after).flatMap(List::stream).toList();
  }

  /**
   * Reads the flags.
   *
   * @param usualColumn the column to take among several, if none is named
   * @param bytesPerRow the heap that the command will need
   */
  public static Request request(Settings settings, String usualColumn, double bytesPerRow) {
    return new Request(
        selection(settings),
        settings.find(Flag.COLUMN, name -> name),
        usualColumn,
        settings.find(Flag.TIME, name -> name),
        settings.isOn(Flag.LOG),
        settings.find(Flag.DT, text -> Checks.positive("the spacing", settings.toNumber(text))),
        settings.find(Flag.MISSING, text -> Settings.toChoice(text, Missing.class)),
        bytesPerRow);
  }

  public static Selection selection(Settings settings) {
    return new Selection(
        settings.find(Flag.WHERE, Selection::conditions).orElse(Map.of()),
        settings.find(Flag.SHEET, name -> name),
        settings.find(Flag.DECIMAL, Settings::toDecimalMark),
        settings.find(Flag.MISSING_CODE, Words::splitList).orElse(List.of()));
  }
}
