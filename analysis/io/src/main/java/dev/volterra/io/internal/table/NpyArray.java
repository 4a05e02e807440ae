package dev.volterra.io.internal.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.internal.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads an array in NumPy's .npy format, of whole or floating-point numbers. */
final class NpyArray {
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(f[48]|[iu][1248])'");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\d, L]*+)\\)");
  private static final int LONGEST_HEADER = 1 << 16;

  /** More columns than this, and than rows, are a table that lies on its side. */
  private static final int MOST_WIDE = 16;

  /** The last side counts the columns. With three or four, they are those that simulate writes. */
  private record Shape(List<Integer> sides) {
    private static final List<String> OUTER = List.of("sweep", "path");

    static Shape of(String header) {
      Matcher shape = SHAPE.matcher(header);
      if (!shape.find()) {
        throw damaged();
      }
      List<Double> stated =
          Pattern.compile("\\d++")
              .matcher(shape.group(1))
              .results()
              .map(side -> Double.valueOf(side.group()))
              .toList();
      double values = stated.stream().reduce(1.0, (one, other) -> one * other);
      // A single row or column is a series.
      List<Double> sides =
          stated.stream().filter(side -> side != 1).count() <= 1 || values == 0
              ? List.of(values)
              : stated;
      double columns = sides.size() > 1 ? sides.get(sides.size() - 1) : 1;
      if (values / columns > Scan.MOST_ROWS) {
        throw new InvalidInputException(Scan.TOO_MANY_ROWS);
      }
      if (sides.size() > 2 + OUTER.size()
          || columns > Math.min(CellWriter.MOST_COLUMNS, Math.max(MOST_WIDE, values / columns))) {
        throw new InvalidInputException(
            "this array has the shape "
                + Words.quote("(" + shape.group(1) + ")")
                + "; save the series alone, or a table with a row for each time");
      }
      return new Shape(sides.stream().map(Double::intValue).toList());
    }

    int columns() {
      return sides.size() > 1 ? sides.get(sides.size() - 1) : 1;
    }

    int rows() {
      return sides.stream()
          .limit(Math.max(1, sides.size() - 1))
          .reduce(1, (one, other) -> one * other);
    }

    /**
     * The indices of the path and the swept value come last, so that the others keep their numbers.
     */
    List<String> names() {
      List<String> names = new ArrayList<>();
      for (int column = 0; column < columns() && sides.size() > 2; column++) {
        boolean known = columns() == 3 || (column == 0 && columns() > 3);
        names.add(known ? List.of("t", "x", "y").get(column) : "column " + (column + 1));
      }
      outerAxes().forEach(axis -> names.add(OUTER.get(axis + OUTER.size() + 2 - sides.size())));
      return names;
    }

    void addIndices(int row, List<String> cells) {
      if (sides.size() > 2) {
        outerAxes().forEach(axis -> cells.add(Integer.toString(index(row, axis))));
      }
    }

    int placeByColumns(int row, int column) {
      int place = column;
      for (int axis = sides.size() - 2; axis >= 0; axis--) {
        place = place * sides.get(axis) + index(row, axis);
      }
      return place;
    }

    private IntStream outerAxes() {
      return IntStream.range(0, sides.size() - 2).filter(axis -> sides.get(axis) > 1);
    }

    private int index(int row, int axis) {
      int rest = row;
      for (int inner = sides.size() - 2; inner > axis; inner--) {
        rest /= sides.get(inner);
      }
      return rest % sides.get(axis);
    }
  }

  private NpyArray() {}

  static void write(InputStream in, CellWriter out) throws IOException {
    int version = take(in, 8).get(6);
    ByteBuffer size = take(in, version == 1 ? 2 : 4);
    int length = version == 1 ? Short.toUnsignedInt(size.getShort()) : size.getInt();
    if (length < 0 || length > LONGEST_HEADER) {
      throw damaged();
    }
    String header = new String(take(in, length).array(), StandardCharsets.ISO_8859_1);
    Matcher type = TYPE.matcher(header);
    if (!type.find()) {
      throw new InvalidInputException("this array does not hold plain numbers; save it as float64");
    }
    char kind = type.group(2).charAt(0);
    int bytes = type.group(2).charAt(1) - '0';
    ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    Shape shape = Shape.of(header);
    if (!shape.names().isEmpty()) {
      out.row(shape.names());
    }
    // By columns, no row is whole before the end.
    boolean byColumns = header.matches("(?s).*'fortran_order': *True.*") && shape.sides.size() > 1;
    int rows = shape.rows();
    long total = (long) bytes * rows * shape.columns();
    Source.checkUnpacked(total);
    Limits.requireHeap(byColumns ? 2.0 * total : 0, "its array");
    ByteBuffer values = take(in, byColumns ? (int) total : 0).order(order);
    for (int row = 0; row < rows; row++) {
      List<String> cells = new ArrayList<>();
      for (int column = 0; column < shape.columns(); column++) {
        if (byColumns) {
          values.position(bytes * shape.placeByColumns(row, column));
        } else if (!values.hasRemaining()) {
          values = take(in, (int) Math.min(total, Scan.BUFFER)).order(order);
          total -= values.remaining();
        }
        cells.add(out.number(next(values, kind, bytes)));
      }
      shape.addIndices(row, cells);
      out.row(cells);
    }
    if (in.read() >= 0) {
      throw new InvalidInputException("more follows the array; save one array to a file");
    }
  }

  private static String next(ByteBuffer values, char kind, int bytes) {
    if (kind == 'f') {
      return NumberOutput.toString(
          bytes == 8 ? values.getDouble() : (double) values.getFloat(), true);
    }
    long whole =
        switch (bytes) {
          case 1 -> values.get();
          case 2 -> values.getShort();
          case 4 -> values.getInt();
          default -> values.getLong();
        };
    return kind == 'i'
        ? Long.toString(whole)
        : Long.toUnsignedString(whole & (-1L >>> (64 - 8 * bytes)));
  }

  private static ByteBuffer take(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw damaged();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static InvalidInputException damaged() {
    return new InvalidInputException("this .npy file is damaged or cut short; save it again");
  }
}
