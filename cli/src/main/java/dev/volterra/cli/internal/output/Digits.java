package dev.volterra.cli.internal.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Writes a double so that it reads back exactly, straight into a buffer.
 *
 * <p>The library's shortest form builds a string for each number, and that was most of the time of
 * a long CSV file. For ordinary magnitudes, an exact product with a power of ten gives 17 digits,
 * which always suffice; a number that needs at most 15 gets no more than it needs.
 */
final class Digits {
  static final int LONGEST = 25;

  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(21).toArray();
  private static final double SMALLEST = 1e-3;
  private static final double LARGEST = 1e7;

  private Digits() {}

  static byte[] shortest(double value) {
    return NumberOutput.toString(value, true).getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Writes a finite value at the offset, and returns the offset after it. */
  static int write(double value, byte[] buffer, int offset) {
    double size = Math.abs(value);
    if (size < SMALLEST || size >= LARGEST) {
      byte[] text = shortest(value);
      System.arraycopy(text, 0, buffer, offset, text.length);
      return offset + text.length;
    }
    // log10(2) is 1233/4096, so this gives 17 digits or 18.
    int decimals = 16 - ((Math.getExponent(size) * 1233) >> 12);
    decimals -= size * POWERS[decimals] >= 1e17 ? 1 : 0;
    double product = size * POWERS[decimals];
    long digits = (long) product + (long) Math.rint(Math.fma(size, POWERS[decimals], -product));
    long fewer = (digits + 50) / 100;
    if (fewer / POWERS[decimals - 2] == size) {
      digits = fewer;
      decimals -= 2;
    }
    while (decimals > 1 && digits % 10 == 0) {
      digits /= 10;
      decimals--;
    }
    buffer[offset] = '-';
    return point(digits, decimals, buffer, offset + (value < 0 ? 1 : 0));
  }

  private static int point(long digits, int decimals, byte[] buffer, int start) {
    int end = NumberOutput.outputLong(digits, buffer, start + 1);
    int whole = end - start - 1 - decimals;
    if (whole > 0) {
      for (int at = start; at < start + whole; at++) {
        buffer[at] = buffer[at + 1];
      }
      buffer[start + whole] = '.';
      return end;
    }
    System.arraycopy(buffer, start + 1, buffer, start + 2 - whole, end - start - 1);
    Arrays.fill(buffer, start, start + 2 - whole, (byte) '0');
    buffer[start + 1] = '.';
    return end + 1 - whole;
  }
}
