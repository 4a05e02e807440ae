package dev.volterra.io.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The first rows of a file, split at its delimiter, and the run of them that has the figures. */
final class Head {
  static final int SAMPLE_ROWS = 500;

  /** So many rows of figures, one after another, are a table and not metadata. */
  private static final int SURE_RUN = 20;

  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',', ' ');

  final char delimiter;
  final List<Row> rows;
  final List<Row> run;
  private final Vocabulary vocabulary;

  Head(Source source, Selection selection, Vocabulary vocabulary) throws IOException {
    this.vocabulary = vocabulary;
    delimiter = source.isConverted() ? ',' : delimiter(source, selection);
    rows = head(source, delimiter);
    run = firstRun(rows);
  }

  int runStart() {
    return run.isEmpty() ? 0 : rows.indexOf(run.get(0));
  }

  /** Whether there is more than a read-me. */
  boolean holdsTable() {
    long tabular = run.stream().filter(this::isTabular).count();
    return run.size() >= SURE_RUN || (tabular >= 2 && 3 * tabular >= rows.size());
  }

  /** Metadata have figures too, but each stands beside its label. */
  private boolean isTabular(Row row) {
    long figures =
        row.cells().stream()
            .filter(cell -> vocabulary.kind(cell).isFigure() || cell.equals(Sheet.UNSAVED))
            .count();
    return figures > (row.cells().stream().anyMatch(vocabulary::isLabel) ? 1 : 0);
  }

  /** The first long run of rows with figures in them, or else the longest. */
  private List<Row> firstRun(List<Row> rows) {
    List<Row> longest = List.of();
    int start = 0;
    for (int index = 0; index <= rows.size(); index++) {
      if (index == rows.size() || isWordsOnly(rows.get(index))) {
        longest = index - start > longest.size() ? rows.subList(start, index) : longest;
        if (index - start == longest.size()
            && longest.stream().filter(this::isTabular).limit(SURE_RUN).count() == SURE_RUN) {
          break;
        }
        start = index + 1;
      }
    }
    return longest;
  }

  private boolean isWordsOnly(Row row) {
    return row.cells().stream().noneMatch(cell -> vocabulary.kind(cell).isFigure())
        && row.cells().stream().anyMatch(vocabulary::isLabel);
  }

  static <T> List<T> laterHalf(List<T> all) {
    // The last of a few rows may be a total.
    return all.subList(all.size() < 6 ? all.size() / 3 : all.size() / 2, all.size());
  }

  /** The first candidate that splits most rows. A comma or a space may be part of a lone number. */
  private char delimiter(Source source, Selection selection) throws IOException {
    List<String> lines;
    try (BufferedReader reader = new BufferedReader(source.open())) {
      lines =
          reader
              .lines()
              .filter(line -> !line.isBlank() && !RowReader.isComment(line.strip()))
              .limit(SAMPLE_ROWS)
              .map(line -> line.replaceAll("\"[^\"]*+\"", "0"))
              .toList();
    }
    List<String> later =
        laterHalf(
            lines.stream().filter(line -> line.chars().anyMatch(Character::isDigit)).toList());
    Predicate<String> lone = line -> Numeral.isNumber(line.strip());
    boolean loneNumbers = later.stream().allMatch(lone);
    Optional<String> header =
        lines.stream()
            .takeWhile(lone.negate())
            .filter(line -> !vocabulary.isMissing(line.strip()))
            .reduce((one, other) -> other);
    for (char candidate : DELIMITERS) {
      boolean splits =
          2
                  * later.stream()
                      .filter(
                          line ->
                              (candidate == '\t' && !loneNumbers ? line : line.strip())
                                      .indexOf(candidate)
                                  >= 0)
                      .count()
              > later.size();
      boolean headedAsOne = header.filter(line -> line.indexOf(candidate) < 0).isPresent();
      boolean dressed =
          loneNumbers
              && candidate == ' '
              && later.stream().anyMatch(line -> line.matches(".*[%\\p{Sc}].*"));
      if (splits
          && !dressed
          && !(loneNumbers
              && (headedAsOne || selection.decimalMark().equals(Optional.of(candidate))))) {
        return candidate;
      }
    }
    return RowReader.NO_DELIMITER;
  }

  private static List<Row> head(Source source, char delimiter) throws IOException {
    List<Row> rows = new ArrayList<>();
    try (RowReader reader = new RowReader(source.open(), delimiter)) {
      for (Row row = reader.next(); row != null && rows.size() < SAMPLE_ROWS; row = reader.next()) {
        rows.add(row);
      }
    }
    return rows;
  }
}
