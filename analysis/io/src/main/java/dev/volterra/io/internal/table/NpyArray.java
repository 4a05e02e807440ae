package dev.volterra.io.internal.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a one-dimensional array in NumPy's .npy format, of whole or floating-point numbers. */
final class NpyArray {
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(f[48]|[iu][1248])'");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\d, L]*+)\\)");
  private static final int LONGEST_HEADER = 1 << 16;

  private NpyArray() {}

  /** Writes one value to a line. */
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
    for (int left = count(header); left > 0; left -= Scan.BUFFER) {
      ByteBuffer values = take(in, bytes * Math.min(left, Scan.BUFFER)).order(order);
      while (values.hasRemaining()) {
        out.row(List.of(out.number(next(values, kind, bytes))));
      }
    }
    if (in.read() >= 0) {
      throw new InvalidInputException("more follows the array; save one array to a file");
    }
  }

  /** A single row or column counts as one dimension. */
  private static int count(String header) {
    Matcher shape = SHAPE.matcher(header);
    if (!shape.find()) {
      throw damaged();
    }
    double[] sides =
        Pattern.compile("\\d++")
            .matcher(shape.group(1))
            .results()
            .mapToDouble(side -> Double.parseDouble(side.group()))
            .filter(side -> side != 1)
            .toArray();
    if (sides.length > 1) {
      throw new InvalidInputException(
          "this array has the shape "
              + Words.quote("(" + shape.group(1) + ")")
              + "; save the series alone, in one dimension");
    }
    if (sides.length == 1 && sides[0] > Scan.MOST_ROWS) {
      throw new InvalidInputException(Scan.TOO_MANY_ROWS);
    }
    return sides.length == 0 ? 1 : (int) sides[0];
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
