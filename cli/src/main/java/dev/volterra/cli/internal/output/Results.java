package dev.volterra.cli.internal.output;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Format;
import dev.volterra.io.internal.input.KeyTree;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.input.Sweep;
import dev.volterra.io.internal.table.Messages;
import dev.volterra.sde.Accuracy;
import dev.volterra.sde.internal.PlanAccuracy;
import dev.volterra.studies.BlockRunner;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a command puts what it finds. Files change only on {@link #commit}. */
public final class Results implements AutoCloseable {
  private static final int BUFFER = 1 << 16;
  private static final int REPORTED_ROWS = 300;

  /** For the sake of a report, up to so many rows of paths are computed with nobody reading. */
  private static final double MOST_UNREAD_ROWS = 1e7;

  /** Ends a stream of paths whose reader has left. The variant's later rows are dropped. */
  public static final class CutShort extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final long firstPaths;

    private CutShort(long firstPaths) {
      this.firstPaths = firstPaths;
    }

    /** So many paths as came in one piece, and are therefore quick to compute again. */
    public long firstPaths() {
      return firstPaths;
    }
  }

  @FunctionalInterface
  private interface Writing {
    void run() throws IOException;
  }

  private final String command;
  private final Settings settings;
  private final Optional<Sweep> sweep;
  private final Terminal terminal;
  private final Destination result;
  private final @Nullable Destination report;
  private final @Nullable Destination saved;
  private final OutputStream out;
  private final Sink sink;
  private final Display firstRows;
  private final Exhibits exhibits = new Exhibits();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<String, Provenance.Appendix> appendices = new LinkedHashMap<>();
  private final Subjects subjects = new Subjects();
  private Optional<String> equationClass = Optional.empty();
  private Optional<Accuracy> accuracy = Optional.empty();
  private Optional<KeyTree> fitted = Optional.empty();
  private int variant;
  private long rowCount;
  private long pathsToCome;
  private int pointsPerPath = 1;
  private boolean cutShort;
  private boolean readerLeft;

  public Results(
      String command,
      List<Column> own,
      Settings settings,
      Optional<Sweep> sweep,
      Terminal terminal,
      BlockRunner threads) {
    this.command = command;
    this.settings = settings;
    this.sweep = sweep;
    this.terminal = terminal;
    List<Column> columns = withSweep(own);
    Optional<String> outName =
        settings.find(Flag.OUT, name -> name).filter(name -> !name.equals("-"));
    Optional<String> saveName = settings.find(Flag.SAVE, name -> name);
    Optional<String> reportName = settings.find(Flag.REPORT, name -> name);
    Destination.requireDistinct(
        saveName.isPresent(),
        Stream.concat(
                Stream.of(outName, reportName, saveName, settings.operand()),
                Flag.DATA.stream()
                    .map(
                        flag ->
                            settings.find(flag, name -> name).filter(name -> !name.equals("-"))))
            .flatMap(Optional::stream)
            .toList());
    String ending = outName.orElse("").replaceFirst("(?s).*\\.", ".").toLowerCase(Locale.ROOT);
    boolean array = ending.equals(".npy");
    if (array && !List.of("simulate", "transform").contains(command)) {
      throw new InvalidInputException(
          "--out: only simulate writes .npy, and transform for its one path; use .csv or .json");
    }
    Format format =
        settings
            .find(Flag.FORMAT, text -> Settings.toChoice(text, Format.class))
            .orElse(
                ending.equals(".csv")
                    ? Format.CSV
                    : ending.equals(".json") ? Format.JSON : Format.TABLE);
    if (array && !settings.repeated(Flag.FORMAT).isEmpty()) {
      warn(
          "--format "
              + Settings.spelling(format)
              + " is ignored, as the ending .npy of --out chooses NumPy's format");
    }
    result =
        outName
            .map(name -> Destination.open(Flag.OUT, name, terminal))
            .orElseGet(() -> Destination.standardOutput(terminal));
    report = reportName.map(name -> Destination.open(Flag.REPORT, name, terminal)).orElse(null);
    saved = saveName.map(name -> Destination.open(Flag.SAVE, name, terminal)).orElse(null);
    out = new BufferedOutputStream(result.stream(), BUFFER);
    firstRows = new Display(columns, sweep.isPresent());
    try {
      sink =
          array
              ? new NpySink(out, own, sweep, terminal.details())
              : switch (format) {
                case TABLE -> new TableSink(out, columns, sweep.isPresent());
                case CSV -> new CsvSink(out, columns, threads);
                case JSON -> new JsonSink(out, columns, command);
              };
    } catch (IOException e) {
      throw result.failure(e);
    }
  }

  public void beginVariant(int index) {
    variant = index;
    cutShort = false;
  }

  /** Says that the coming rows are so many paths of so many points. */
  public void expect(long paths, int points) {
    pathsToCome = paths;
    pointsPerPath = points;
    write(() -> sink.expect(paths, points));
  }

  /** Whether the result's reader has left, with no report to go on for. */
  public boolean isAbandoned() {
    return readerLeft && report == null;
  }

  /** Throws {@link CutShort} to end a stream of paths that is not worth finishing. */
  public void add(Rows rows) {
    if (cutShort) {
      return;
    }
    Rows swept = withSweep(rows);
    for (int row = 0;
        report != null && row < rows.count() && rowCount + row < REPORTED_ROWS;
        row++) {
      firstRows.add(swept, row);
    }
    rowCount += rows.count();
    write(() -> sink.write(swept));
    long paths = Math.max(1, rows.count() / pointsPerPath);
    pathsToCome -= paths;
    if (readerLeft
        && (double) pathsToCome * pointsPerPath > (report == null ? 0 : MOST_UNREAD_ROWS)) {
      if (report != null) {
        note(
            "the reader of the result left, so this long run was stopped early; the report covers"
                + " only its first paths");
      }
      cutShort = true;
      throw new CutShort(paths);
    }
  }

  public void append(String name, List<Column> columns, Rows rows) {
    appendices
        .computeIfAbsent(
            name,
            key ->
                new Provenance.Appendix(
                    name, withSweep(columns), sweep.isPresent(), new ArrayList<>()))
        .parts()
        .add(withSweep(rows));
  }

  /** Says what was found, in a line of the report's title. */
  public void found(String clause) {
    exhibits.findings.add(sweep.isPresent() ? sweptValue() + ": " + clause : clause);
  }

  /**
   * Takes a fitted model, for JSON and for the file of --save, which opens with the heading and the
   * warnings.
   */
  public void fitted(KeyTree model, String heading, Remarks remarks) {
    String comment =
        heading
            + remarks.warnings().stream()
                .map(warning -> "\nWarning: " + warning)
                .collect(Collectors.joining());
    fitted = Optional.of(model).filter(one -> sweep.isEmpty());
    if (saved != null) {
      OutputStream stream = saved.stream();
      attempt(saved, () -> stream.write(model.toToml(comment).getBytes(StandardCharsets.UTF_8)));
    }
  }

  /** Puts a figure at the top of the report. */
  public void highlight(Highlight figure) {
    exhibits.highlights.add(figure.of(sweptValue()));
  }

  public boolean wantsCharts() {
    return report != null;
  }

  /** The chart is drawn only for a report. */
  public void chart(Supplier<Chart> chart) {
    if (wantsCharts()) {
      exhibits.charts.add(chart.get().subtitled(sweptValue()));
    }
  }

  /** Says which process the coming remarks of studies are about. */
  public void about(String process) {
    subjects.begin(process);
  }

  /** Takes the remarks of a study, whose warnings name its scheme or method. */
  public void remarks(Simulation simulation, Remarks remarks, String method) {
    equationClass = Optional.of(simulation.equation().isClassical() ? "classical" : "memory");
    accuracy =
        Optional.of(PlanAccuracy.worst(accuracy.orElse(PlanAccuracy.EXACT), remarks.accuracy()));
    remarks.notes().stream().map(subjects::heard).forEach(this::note);
    String which =
        Stream.of(sweptValue(), method)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
    remarks.all().stream()
        .filter(remark -> remark.kind().isWarning())
        .forEach(remark -> warn(subjects.heard("(" + which + ") " + Advice.worded(remark))));
  }

  /** Takes remarks that are of no one simulation. */
  public void remarks(Remarks remarks) {
    remarks
        .all()
        .forEach(
            remark -> (remark.kind().isWarning() ? warnings : notes).add(Advice.worded(remark)));
  }

  public void note(String text) {
    notes.add(text);
  }

  public void warn(String text) {
    warnings.add(text);
  }

  /** For a reader of files to note and warn through. */
  public Messages messages() {
    return new Messages(this::note, this::warn);
  }

  public InputStream standardInput() {
    return terminal.input();
  }

  public void commit() {
    Provenance provenance =
        new Provenance(
            command,
            settings,
            equationClass,
            fitted,
            accuracy,
            subjects.named(notes),
            subjects.named(warnings),
            appendices.values());
    write(
        () -> {
          sink.finish(provenance);
          out.flush();
        });
    if (sink instanceof CsvSink) {
      // CSV has room for one table.
      Destination aside = new Destination.Direct("to standard error", terminal.error(), false);
      appendices
          .values()
          .forEach(each -> attempt(aside, () -> TableSink.print(aside.stream(), each)));
    }
    if (report != null) {
      Report page = new Report(provenance, exhibits, firstRows, rowCount);
      OutputStream stream = report.stream();
      attempt(report, () -> stream.write(page.html().getBytes(StandardCharsets.UTF_8)));
    }
    destinations().forEach(each -> attempt(each, each::prepare));
    destinations().forEach(each -> attempt(each, each::commit));
    // Last, so that a long table does not scroll them away.
    provenance.notes().forEach(note -> terminal.say("note", note));
    provenance.warnings().forEach(warning -> terminal.say("warning", warning));
  }

  @Override
  public void close() {
    destinations().forEach(each -> attempt(each, each::close));
  }

  private List<Destination> destinations() {
    return Stream.of(result, report, saved).filter(Objects::nonNull).toList();
  }

  private void write(Writing writing) {
    readerLeft = readerLeft || !attempt(result, writing);
  }

  /** Returns false if the destination's reader has left. */
  private static boolean attempt(Destination destination, Writing writing) {
    try {
      writing.run();
      return true;
    } catch (IOException e) {
      if (BrokenPipe.caused(e)) {
        return false;
      }
      throw destination.failure(e);
    }
  }

  private String sweptValue() {
    return sweep
        .map(found -> found.name() + " = " + Words.rounded(found.values().get(variant), 6))
        .orElse("");
  }

  private List<Column> withSweep(List<Column> columns) {
    if (sweep.isPresent()
        && columns.stream().anyMatch(column -> column.name().equals(sweep.get().name()))) {
      throw new InvalidInputException(
          "--sweep: the result already has a column "
              + Words.quote(sweep.get().name())
              + "; rename the parameter");
    }
    return Stream.concat(columns.stream(), sweep.map(found -> Column.of(found.name())).stream())
        .toList();
  }

  private Rows withSweep(Rows rows) {
    if (sweep.isEmpty()) {
      return rows;
    }
    double value = sweep.get().values().get(variant);
    return new Rows(
        rows.count(),
        (row, cells) -> {
          rows.source().fill(row, cells);
          cells.repeated(value);
        });
  }
}
