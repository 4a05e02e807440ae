package dev.volterra.cli.internal.data;

import dev.volterra.cli.internal.input.Flag;
import dev.volterra.cli.internal.input.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The flags of every command that reads a series, and the request that they make. */
public final class DataFlags {
  private static final List<Flag> FLAGS = List.of(Flag.COLUMN, Flag.TIME, Flag.DT, Flag.DECIMAL);

  private DataFlags() {}

  /** The data flags between a command's own. One that takes logarithms lists --log itself. */
  public static List<Flag> between(List<Flag> before, List<Flag> after) {
    return Stream.of(before, FLAGS, after).flatMap(List::stream).toList();
  }

  /**
   * Reads the flags.
   *
   * @param usualColumn the column to take among several, if none is named
   * @param bytesPerRow the heap that the command will need
   */
  public static Request request(Settings settings, String usualColumn, double bytesPerRow) {
    return new Request(
        settings.find(Flag.COLUMN, name -> name),
        Optional.of(usualColumn),
        settings.find(Flag.TIME, name -> name),
        settings.find(Flag.DECIMAL, Settings::toDecimalMark),
        settings.isOn(Flag.LOG),
        settings.find(Flag.DT, settings::toNumber).isEmpty(),
        bytesPerRow);
  }
}
