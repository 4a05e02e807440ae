package dev.volterra.io.internal.table;

import dev.volterra.internal.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of data, which leaves out totals, footers and any second table. */
final class Body implements AutoCloseable {
  private final Layout layout;
  private final RowReader reader;
  private final Table table;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private long rows;
  private long blanks;
  private long skipped;
  private @Nullable Row firstSkipped;

  Body(Source source, Layout layout, Table table) throws IOException {
    this.layout = layout;
    this.table = table;
    reader = new RowReader(source.open(), layout.delimiter);
  }

  /** The next row of data, or null at the end of the table. */
  @Nullable Row next() throws IOException {
    for (Row row = reader.next(); row != null; row = reader.next()) {
      if (row.line() < layout.firstLine || (row.width() == 0 && layout.width > 1)) {
        continue;
      }
      if (!layout.isForeign(row)) {
        blanks += row.afterBlank() && rows > 0 ? 1 : 0;
        rows++;
        return row;
      }
      if (!layout.isTotal(row) && (row.afterBlank() || !layout.repeatsHeader(row))) {
        finish(row);
        return null;
      }
      firstSkipped = skipped++ == 0 ? row : firstSkipped;
    }
    return null;
  }

  /** Says what the pass left out. */
  void report(Messages messages) {
    if (firstSkipped != null) {
      messages.note(
          "left out "
              + Words.count(skipped, "row")
              + " with a total or the header again, first on line "
              + firstSkipped.line());
    }
    if (layout.width == 1 && blanks > 0 && 2 * blanks < rows) {
      messages.note(
          "left out the empty lines at " + Words.count(blanks, "place") + " among the values");
    }
    notes.forEach(messages::note);
    warnings.forEach(messages::warn);
  }

  /** What follows the table must be a footer, or be set apart by an empty line or a header. */
  private void finish(Row first) throws IOException {
    boolean apart = false;
    long figures = 0;
    for (Row row = first; row != null; row = reader.next()) {
      if (row.width() == 0 || layout.isForeign(row)) {
        apart |= row.afterBlank() || (layout.isHeaderLike(row) && figures == 0);
      } else if (apart) {
        figures++;
      } else {
        int column = layout.culprit(first);
        throw table.refusal(
            first,
            column,
            Words.quote(first.cell(column))
                + " is not a "
                + layout.noun(column)
                + "; remove the row, or name a sign for a missing value with --missing-code");
      }
    }
    String from =
        "left out line "
            + first.line()
            + " ("
            + Words.quote(String.join(" ", first.cells()).strip())
            + ") and all below it";
    if (figures == 0) {
      notes.add(from + ", as a footer");
    } else {
      (figures > rows ? warnings : notes)
          .add(
              from
                  + ", as another table with "
                  + Words.count(figures, "row")
                  + "; only the first table is read");
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
