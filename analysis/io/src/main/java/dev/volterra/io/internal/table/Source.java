package dev.volterra.io.internal.table;

import dev.volterra.InvalidInputException;
import dev.volterra.io.internal.files.Encoding;
import dev.volterra.io.internal.files.Signatures;
import dev.volterra.io.internal.files.Temporaries;
import dev.volterra.io.internal.files.UserFiles;
import java.io.BufferedWriter;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * A user's file as delimited text that can be read more than once. What is packed, binary or a pipe
 * goes through a temporary file, which closing removes.
 */
final class Source implements AutoCloseable {
  private static final long MOST_UNPACKED = 2_000_000_000L;
  private static final int MOST_LAYERS = 3;

  /** Writes a binary file's cells with commas between them. */
  @FunctionalInterface
  private interface Conversion {
    void write(CellWriter out) throws IOException;
  }

  private final Selection selection;
  private final Messages messages;
  private final List<Path> temporary = new ArrayList<>();
  private final List<String> encodingNotes = new ArrayList<>();
  private final Parts parts;
  private Path text = Path.of("");
  private Encoding encoding = new Encoding(StandardCharsets.UTF_8, 0);
  private long lines;
  private boolean converted;
  private String shown = "";
  private Optional<String> unsaved = Optional.empty();

  Source(Selection selection, Messages messages) {
    this.selection = selection;
    this.messages = messages;
    parts = new Parts(this, selection);
  }

  /** Takes in the named file, or the stream if the name is "-". Its first bytes tell its format. */
  void load(String name, InputStream standardInput) throws IOException {
    shown = UserFiles.shown(name);
    Path file = name.equals("-") ? null : UserFiles.path(name);
    try (InputStream in = file == null ? standardInput : Files.newInputStream(file)) {
      unpack(in, file != null && Files.isRegularFile(file) ? file : null, 0);
    }
    parts.requireChosen();
    parts.unasked().forEach(messages::note);
    encodingNotes.forEach(messages::note);
  }

  Reader open() throws IOException {
    return encoding.open(text);
  }

  long lines() {
    return lines;
  }

  /** The refusal, with what may be its true cause. */
  InvalidInputException explained(InvalidInputException refusal) {
    String hints =
        Stream.concat(unsaved.stream(), parts.unasked().stream())
            .map(hint -> " (" + hint + ")")
            .collect(Collectors.joining());
    return hints.isEmpty()
        ? refusal
        : new InvalidInputException(refusal.getMessage() + hints, refusal);
  }

  /** Whether the part that was loaded last has a table in it, and is no read-me. */
  boolean holdsTable() throws IOException {
    return new Head(this, selection, new Vocabulary(selection.missingCodes())).holdsTable();
  }

  /** Whether the text was written here, so that its delimiter is known to be the comma. */
  boolean isConverted() {
    return converted;
  }

  /** The file, if there is one, has the same bytes as the stream. */
  private void unpack(InputStream raw, @Nullable Path file, int layers) throws IOException {
    if (layers > MOST_LAYERS) {
      throw new InvalidInputException("it holds archives within archives; unpack it");
    }
    PushbackInputStream in = new PushbackInputStream(raw, Signatures.LENGTH);
    byte[] head = in.readNBytes(Signatures.LENGTH);
    in.unread(head);
    Signatures.check(shown, head);
    String magic = new String(head, StandardCharsets.ISO_8859_1);
    if (magic.startsWith("\u001f\u008b")) {
      // The JDK's own stream can miss the later members of a file that comes through a pipe.
      try (InputStream unpacked =
          new GZIPInputStream(Files.newInputStream(onDisk(in, file)), Scan.BUFFER)) {
        unpack(limited(unpacked), null, layers + 1);
      } catch (ZipException | EOFException e) {
        throw damaged("gzip file", e);
      }
    } else if (magic.startsWith("PK\3\4")) {
      unzip(onDisk(in, file), layers);
    } else if (magic.startsWith("\u0093NUMPY")) {
      convert(out -> NpyArray.write(in, out));
    } else if (JsonTable.couldStart(head)) {
      takeJson(onDisk(in, file));
    } else {
      takeText(in, file);
    }
  }

  private void takeJson(Path file) throws IOException {
    Optional<JsonTable> json = JsonTable.read(file);
    if (json.isPresent()) {
      parts.choose(
          "list", json.get().names(), index -> convert(out -> json.get().write(index, out)));
      return;
    }
    try (InputStream in = Files.newInputStream(file)) {
      takeText(in, file);
    }
  }

  private void takeText(InputStream in, @Nullable Path file) throws IOException {
    begin(file == null ? temporary() : file, false);
    try (OutputStream copy =
        file == null ? Files.newOutputStream(text) : OutputStream.nullOutputStream()) {
      lines = Scan.countLines(in, copy);
    }
    try (InputStream again = Files.newInputStream(text)) {
      byte[] head = again.readNBytes(Scan.BUFFER);
      encoding = Encoding.detect(shown, head, head.length < Scan.BUFFER, encodingNotes::add);
    }
  }

  /** Forgets any part that was tried before. */
  private void begin(Path file, boolean isConverted) {
    text = file;
    converted = isConverted;
    encoding = new Encoding(StandardCharsets.UTF_8, 0);
    unsaved = Optional.empty();
    encodingNotes.clear();
  }

  private void unzip(Path file, int layers) throws IOException {
    // Names that are not marked as UTF-8 can be any bytes, which only such a charset accepts.
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      if (zip.getEntry("[Content_Types].xml") != null) {

        Workbook book = new Workbook(zip);
        parts.choose(
            "sheet", book.sheetNames(), index -> convert(out -> unsaved = book.write(index, out)));
        return;
      }
      if (zip.getEntry("content.xml") != null) {
        throw new InvalidInputException("this is an OpenDocument file; save it as .xlsx or as CSV");
      }
      List<? extends ZipEntry> entries =
          zip.stream()
              .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
              .toList();
      parts.choose(
          "file",
          entries.stream().map(ZipEntry::getName).toList(),
          index -> unpack(zip, entries.get(index), layers));
    } catch (ZipException | EOFException e) {
      throw damaged("workbook or zip archive", e);
    }
  }

  private void unpack(ZipFile zip, ZipEntry entry, int layers) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      unpack(limited(in), null, layers + 1);
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("its checksum is wrong");
      }
    }
  }

  private void convert(Conversion conversion) throws IOException {
    begin(temporary(), true);
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(Files.newOutputStream(text), StandardCharsets.UTF_8))) {
      conversion.write(new CellWriter(out, selection.decimalMark().orElse('.')));
    }
    try (InputStream in = Files.newInputStream(text)) {
      lines = Scan.countLines(in, OutputStream.nullOutputStream());
    }
  }

  private Path onDisk(InputStream in, @Nullable Path file) throws IOException {
    if (file != null) {
      return file;
    }
    Path copy = temporary();
    try (OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return copy;
  }

  private Path temporary() throws IOException {
    Path file = Files.createTempFile("volterra", ".tmp");
    Temporaries.keepUntilExit(file);
    temporary.add(file);
    return file;
  }

  static void checkUnpacked(long bytes) {
    if (bytes > MOST_UNPACKED) {
      throw new InvalidInputException(
          "it unpacks to more than 2 GB, which is the limit; split or thin it");
    }
  }

  private static InputStream limited(InputStream unpacked) {
    return new FilterInputStream(unpacked) {
      private long bytes;

      @Override
      public int read(byte[] into, int offset, int most) throws IOException {
        int count = super.read(into, offset, most);
        bytes += Math.max(0, count);
        checkUnpacked(bytes);
        return count;
      }
    };
  }

  private static InvalidInputException damaged(String what, IOException cause) {
    return new InvalidInputException(
        "this " + what + " is damaged or cut short; fetch it again", cause);
  }

  @Override
  public void close() throws IOException {
    for (Path file : temporary) {
      Temporaries.delete(file);
    }
  }
}
