package dev.volterra.io.internal.table;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;

/** Reads one column's numbers, with the decimal mark that its first cells show. */
public final class NumberColumn {
  private final Table table;
  private final int column;
  private final char mark;
  private final double[] codes;
  private String unit = "";
  private boolean bareSeen;

  NumberColumn(Table table, int column, Selection selection, char delimiter) {
    this.table = table;
    this.column = column;
    mark = selection.decimalMark().orElseGet(() -> detect(delimiter == ';'));
    codes =
        selection.missingCodes().stream()
            .filter(Words::isDecimal)
            .mapToDouble(Double::parseDouble)
            .toArray();
  }

  /** The row's number, which is finite, or NaN if it is missing. 4.5% is 0.045. */
  public double read(Row row) {
    String cell = row.cell(column);
    if (cell.equals(Sheet.UNSAVED)) {
      throw table.refusal(row, column, "this formula has no saved value");
    }
    if (table.isMissing(cell)) {
      return Double.NaN;
    }
    Numeral numeral = Numeral.read(cell, mark);
    if (numeral == null) {
      throw table.refusal(
          row,
          column,
          Words.quote(cell)
              + " is not a number"
              + (Numeral.isNumber(cell)
                  ? " with the decimal mark '" + mark + "' of this column"
                  : ""));
    }
    double value = numeral.value();
    if (Double.isInfinite(value)) {
      throw table.refusal(row, column, Words.quote(cell) + " is too large to be a finite number");
    }
    for (double code : codes) {
      if (code == (numeral.isPercent() ? Double.parseDouble(numeral.plain()) : value)) {
        return Double.NaN;
      }
    }
    checkUnit(row, numeral, value);
    return value;
  }

  /** Like {@link #read}, but refuses a missing value. */
  public double require(Row row) {
    double value = read(row);
    if (Double.isNaN(value)) {
      throw missing(row, "fill it in or remove the row");
    }
    return value;
  }

  public InvalidInputException missing(Row row, String advice) {
    String cell = row.cell(column);
    return table.refusal(
        row,
        column,
        "the value is missing"
            + (cell.isEmpty() ? "" : " (" + Words.quote(cell) + ")")
            + "; "
            + advice);
  }

  /** Whether the cells read so far had a percent sign, and so were divided by 100. */
  public boolean isPercent() {
    return unit.equals("%");
  }

  /** Statements put a currency on some rows only, but 5 beside 4% could be 5% or 500%. */
  private void checkUnit(Row row, Numeral numeral, double value) {
    boolean bare = numeral.unit().isEmpty();
    bareSeen |= bare && value != 0;
    if (unit.isEmpty()) {
      unit = numeral.unit();
    }
    if ((!bare && !unit.equals(numeral.unit())) || (bareSeen && isPercent())) {
      throw table.refusal(
          row,
          column,
          Words.quote(row.cell(column))
              + " is not in the unit of the rows above; write them all alike");
    }
  }

  /** "1,234" reads both ways. Only the habits of comma and semicolon files settle it unasked. */
  private char detect(boolean semicolons) {
    Row open = null;
    for (Row row : table.sample(column)) {
      Numeral withPoint = Numeral.read(row.cell(column), '.');
      Numeral withComma = Numeral.read(row.cell(column), ',');
      if ((withPoint == null) != (withComma == null)) {
        return withPoint == null ? ',' : '.';
      }
      if (open == null && withPoint != null && !withPoint.equals(withComma)) {
        open = row;
      }
    }
    if (open != null && open.cell(column).contains(",") != semicolons) {
      throw new InvalidInputException(
          "line "
              + open.line()
              + ": "
              + Words.quote(open.cell(column))
              + " may have a decimal mark or a thousands separator;"
              + " give --decimal point or --decimal comma");
    }
    return semicolons ? ',' : '.';
  }
}
