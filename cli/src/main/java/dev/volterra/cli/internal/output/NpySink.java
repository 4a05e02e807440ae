package dev.volterra.cli.internal.output;

import dev.volterra.InvalidInputException;
import dev.volterra.io.internal.input.Sweep;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/**
 * NumPy's format: doubles of shape (paths, points, values), under any swept axis. The values are
 * the columns from t on.
 */
final class NpySink implements Sink, Cells {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  private static final int ALIGNMENT = 64;
  private static final int BUFFERED_VALUES = 3 << 16;

  private final OutputStream out;
  private final List<Column> columns;
  private final Optional<Sweep> sweep;
  private final Optional<OutputStream> details;
  private final String sweptAxis;
  private final int values;
  private final ByteBuffer buffer;
  private String shape = "";
  private int taken;

  NpySink(
      OutputStream out,
      List<Column> columns,
      Optional<Sweep> sweep,
      Optional<OutputStream> details) {
    this.columns = columns.subList(columns.indexOf(Column.of("t")), columns.size());
    this.sweep = sweep;
    this.details = details;
    values = this.columns.size();
    buffer =
        ByteBuffer.allocate(BUFFERED_VALUES / values * values * Double.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    this.out = out;
    sweptAxis = sweep.map(found -> found.values().size() + ", ").orElse("");
  }

  @Override
  public void expect(long paths, int points) throws IOException {
    String next = "(" + sweptAxis + paths + ", " + points + ", " + values + ")";
    if (shape.isEmpty()) {
      String header = "{'descr': '<f8', 'fortran_order': False, 'shape': " + next + ", }";
      header +=
          " ".repeat(ALIGNMENT - 1 - (MAGIC.length + Short.BYTES + header.length()) % ALIGNMENT)
              + "\n";
      buffer
          .put(MAGIC)
          .putShort((short) header.length())
          .put(header.getBytes(StandardCharsets.US_ASCII));
      drain();
    } else if (!shape.equals(next)) {
      throw new InvalidInputException(
          "--sweep changes the steps or the paths, which one .npy array cannot hold; write CSV");
    }
    shape = next;
  }

  @Override
  public void write(Rows rows) throws IOException {
    for (int row = 0; row < rows.count(); row++) {
      taken = 0;
      rows.source().fill(row, this);
      if (!buffer.hasRemaining()) {
        drain();
      }
    }
  }

  @Override
  public void finish(Provenance provenance) throws IOException {
    drain();
    if (details.isPresent()) {
      new JsonSink(details.get(), columns, provenance.command()).describe(provenance, sweep);
    }
  }

  /** The path's index and the swept value are axes, not values. */
  @Override
  public Cells number(double value) {
    if (taken++ < values) {
      buffer.putDouble(Cells.exists(value) ? value : Double.NaN);
    }
    return this;
  }

  @Override
  public Cells integer(long value) {
    return this;
  }

  @Override
  public Cells text(String value) {
    return this;
  }

  private void drain() throws IOException {
    out.write(buffer.array(), 0, buffer.position());
    buffer.clear();
  }
}
