package dev.volterra.io.internal.model;

import dev.volterra.io.DataFile;
import dev.volterra.io.Series;
import dev.volterra.io.internal.data.DataFlags;
import dev.volterra.io.internal.data.SeriesReader;
import dev.volterra.io.internal.files.UserFiles;
import dev.volterra.io.internal.input.Arguments;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.input.Sources;
import dev.volterra.io.internal.quotes.Chain;
import dev.volterra.io.internal.quotes.QuoteReader;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A table with the settings that say how to read it, for programs and for the commands. */
public final class DataSource implements DataFile {
  private static final List<Flag> KEYS =
      Stream.concat(
              DataFlags.between(List.of(Flag.LOG), List.of(Flag.SPOT, Flag.RATE, Flag.DIVIDEND))
                  .stream(),
              QuoteReader.FLAGS.stream())
          .filter(flag -> !flag.isLocal())
          .toList();

  /** The series as it grows, and a copy. */
  private static final double USUAL_BYTES_PER_ROW = 32;

  private final String name;
  private final InputStream standardInput;
  private final Settings settings;
  private final String usualColumn;
  private final double bytesPerRow;

  /** The named file, or the stream if the name is "-". */
  public DataSource(String name, InputStream standardInput, Settings settings) {
    this(name, standardInput, settings, "x", USUAL_BYTES_PER_ROW);
  }

  /**
   * The same, for a series that has its own needs.
   *
   * @param usualColumn the column to take among several, if none is named
   * @param bytesPerRow the heap that the caller will need
   */
  public DataSource(
      String name,
      InputStream standardInput,
      Settings settings,
      String usualColumn,
      double bytesPerRow) {
    this.name = name;
    this.standardInput = standardInput;
    this.settings = settings;
    this.usualColumn = usualColumn;
    this.bytesPerRow = bytesPerRow;
  }

  public static DataFile of(Path file) {
    return new DataSource(
        UserFiles.name(file),
        InputStream.nullInputStream(),
        Settings.of(Sources.NO_COMMAND, KEYS, Map.of(), Optional.empty(), Arguments.none()));
  }

  @Override
  public DataFile with(String key, String value) {
    return new DataSource(
        name,
        standardInput,
        settings.from(settings.sources().with(key, value)),
        usualColumn,
        bytesPerRow);
  }

  @Override
  public synchronized Series series() {
    return new SeriesReader(name, DataFlags.request(settings, usualColumn, bytesPerRow))
        .read(standardInput);
  }

  @Override
  public synchronized Chain quotes() {
    return QuoteReader.read(name, settings, false, standardInput);
  }

  @Override
  public synchronized Chain vixQuotes() {
    return QuoteReader.read(name, settings, true, standardInput);
  }

  @Override
  public String toString() {
    return UserFiles.shown(name);
  }
}
