package dev.volterra.io.internal.model;

import dev.volterra.InvalidInputException;
import dev.volterra.io.Series;
import dev.volterra.io.internal.data.DataFlags;
import dev.volterra.io.internal.data.Request;
import dev.volterra.io.internal.data.SeriesReader;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.table.Messages;
import dev.volterra.sde.Equation;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Continues an equation from the file that --history names. A sweep reads the file once. */
public final class HistoryReader {
  /** The flag, and those that say how to read its file. */
  public static final List<Flag> FLAGS =
      DataFlags.between(List.of(Flag.HISTORY), List.of(Flag.LOG));

  /** The series as it grows, and the equation's copy. */
  private static final double BYTES_PER_ROW = 32;

  private final InputStream standardInput;
  private final Map<Request, Series> read = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  public HistoryReader(InputStream standardInput) {
    this.standardInput = standardInput;
  }

  /** The equation as it is, if there is no history. */
  Equation continued(Equation equation, Settings settings) {
    if (!settings.has(Flag.HISTORY)) {
      return equation;
    }
    settings.refuse(
        "cannot stand beside --history, as the process starts from the history's last row",
        Flag.INITIAL);
    if (settings.isGiven(Flag.INITIAL)) {
      notes.add("the history takes the place of the model file's initial value");
    }
    settings.discard(Flag.INITIAL);
    Series past = past(settings).orElseThrow();
    if (past.span().isEmpty()) {
      notes.add(
          "the rows of the history are taken as one unit of time apart; --dt sets their spacing");
    }
    return equation.withHistory(past.step(), past.values());
  }

  /** The series that ends at t = 0, if there is one. */
  public Optional<Series> past(Settings settings) {
    return settings
        .find(Flag.HISTORY, name -> name)
        .map(
            name -> {
              if (name.equals("-") && settings.operand().equals(Optional.of("-"))) {
                throw new InvalidInputException(
                    "the model and --history cannot both come from standard input");
              }
              return read.computeIfAbsent(
                  DataFlags.request(settings, "x", BYTES_PER_ROW),
                  request -> new SeriesReader(name, request).read(standardInput));
            });
  }

  /** Passes on what was said of the file, which is read before there is a result to say it in. */
  public void tell(Messages messages) {
    notes.forEach(messages::note);
    for (Series series : read.values()) {
      series.remarks().notes().forEach(messages::note);
      series.remarks().warnings().forEach(messages::warn);
    }
  }
}
