package dev.volterra.cli.internal.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.volterra.internal.Words;
import dev.volterra.studies.BlockJob;
import dev.volterra.studies.BlockRunner;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** CSV with numbers that round-trip. Digits cost more than paths, so all cores help. */
final class CsvSink implements Sink {
  private static final int CHUNK_ROWS = 2048;
  private static final int CHUNK_CELLS = 1 << 15;
  private static final int CACHE_BITS = 15;

  private record Known(double value, byte[] text) {}

  private final OutputStream out;
  private final List<Column> columns;
  private final BlockRunner threads;
  private final int chunkRows;

  /** Shared without locks: an entry is immutable, and a lost one is only computed again. */
  private final @Nullable Known[] cache = new Known[1 << CACHE_BITS];

  private boolean started;

  CsvSink(OutputStream out, List<Column> columns, BlockRunner threads) {
    this.out = out;
    this.columns = columns;
    this.threads = threads;
    chunkRows = Math.max(1, Math.min(CHUNK_ROWS, CHUNK_CELLS / columns.size()));
  }

  @Override
  public void write(Rows rows) throws IOException {
    if (!started) {
      started = true;
      Chunk header = new Chunk(1);
      columns.forEach(column -> header.text(column.name()));
      header.endRow();
      out.write(header.bytes, 0, header.length);
    }
    try {
      threads.run(
          new Formatting(rows),
          chunk -> {
            try {
              out.write(chunk.bytes, 0, chunk.length);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  @Override
  public void finish(Provenance provenance) {}

  private final class Formatting implements BlockJob<Chunk> {
    private static final long serialVersionUID = 1L;
    private final Rows rows;

    Formatting(Rows rows) {
      this.rows = rows;
    }

    @Override
    public long blocks() {
      return (rows.count() + chunkRows - 1L) / chunkRows;
    }

    @Override
    public long bytesPerBlock() {
      return (long) chunkRows * Chunk.CELL_BYTES * columns.size();
    }

    @Override
    public Chunk compute(long block) {
      int from = (int) block * chunkRows;
      int count = Math.min(chunkRows, rows.count() - from);
      Chunk chunk = new Chunk(count);
      for (int row = from; row < from + count; row++) {
        rows.source().fill(row, chunk);
        chunk.endRow();
      }
      return chunk;
    }
  }

  /** Each cell ends in a comma, and the last of a row is then turned into its line end. */
  private final class Chunk implements Cells, Serializable {
    static final int CELL_BYTES = Digits.LONGEST + 1;
    private static final long serialVersionUID = 1L;

    private byte[] bytes;
    private int length;

    Chunk(int rows) {
      bytes = new byte[rows * columns.size() * 18];
    }

    @Override
    public Cells number(double value) {
      return append(Cells.exists(value) ? Digits.shortest(value) : new byte[0]);
    }

    @Override
    public Cells sampled(double value) {
      reserve(CELL_BYTES);
      if (Cells.exists(value)) {
        length = Digits.write(value, bytes, length);
      }
      return endCell();
    }

    @Override
    public Cells repeated(double value) {
      int slot =
          (int)
              ((Double.doubleToRawLongBits(value) * 0x9e3779b97f4a7c15L)
                  >>> (Long.SIZE - CACHE_BITS));
      Known known = cache[slot];
      if (known != null && Double.compare(known.value, value) == 0) {
        return append(known.text);
      }
      int start = length;
      number(value);
      if (known == null) {
        cache[slot] = new Known(value, Arrays.copyOfRange(bytes, start, length - 1));
      }
      return this;
    }

    @Override
    public Cells integer(long value) {
      reserve(CELL_BYTES);
      length = NumberOutput.outputLong(value, bytes, length);
      return endCell();
    }

    /** An apostrophe keeps a spreadsheet from running text as a formula. */
    @Override
    public Cells text(String value) {
      String safe = Words.printable(value);
      safe = safe.matches("\\s*[=+\\-@].*") ? "'" + safe : safe;
      safe = safe.matches(".*[,;\"].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
      return append(safe.getBytes(StandardCharsets.UTF_8));
    }

    void endRow() {
      bytes[length - 1] = '\n';
    }

    private Cells append(byte[] text) {
      reserve(text.length + 1);
      System.arraycopy(text, 0, bytes, length, text.length);
      length += text.length;
      return endCell();
    }

    private Cells endCell() {
      bytes[length++] = ',';
      return this;
    }

    private void reserve(int more) {
      if (length + more > bytes.length) {
        bytes = Arrays.copyOf(bytes, 3 * (length + more) / 2);
      }
    }
  }
}
