package dev.volterra.io.internal.table;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.files.Encoding;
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
  private Path text = Path.of("");
  private Encoding encoding = new Encoding(StandardCharsets.UTF_8, 0);
  private long lines;
  private boolean converted;
  private boolean sheetChosen;
  private String otherSheets = "";
  private Optional<String> unsaved = Optional.empty();

  Source(Selection selection, Messages messages) {
    this.selection = selection;
    this.messages = messages;
  }

  /** Takes in the named file, or the stream if the name is "-". Its first bytes tell its format. */
  void load(String name, InputStream standardInput) throws IOException {
    Path file = name.equals("-") ? null : UserFiles.path(name);
    try (InputStream in = file == null ? standardInput : Files.newInputStream(file)) {
      unpack(in, file != null && Files.isRegularFile(file) ? file : null, 0);
    }
    if (selection.sheet().isPresent() && !sheetChosen) {
      throw new InvalidInputException(
          "--sheet is for a workbook or a zip archive, and this is neither");
    }
    if (!converted) {
      try (InputStream in = Files.newInputStream(text)) {
        byte[] head = in.readNBytes(Scan.BUFFER);
        encoding =
            Encoding.detect(
                UserFiles.shown(name), head, head.length < Scan.BUFFER, messages.notes());
      }
    }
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
        Stream.concat(unsaved.stream(), Stream.of(otherSheets))
            .filter(hint -> !hint.isEmpty())
            .map(hint -> " (" + hint + ")")
            .collect(Collectors.joining());
    return hints.isEmpty()
        ? refusal
        : new InvalidInputException(refusal.getMessage() + hints, refusal);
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
    PushbackInputStream in = new PushbackInputStream(raw, 6);
    byte[] head = in.readNBytes(6);
    in.unread(head);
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
    } else if (magic.equals("\u0093NUMPY")) {
      convert(out -> NpyArray.write(in, out));
    } else if (magic.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw new InvalidInputException(
          "this is an .xls workbook, or one with a password; save it as plain .xlsx or as CSV");
    } else {
      text = file == null ? temporary() : file;
      try (OutputStream copy =
          file == null ? Files.newOutputStream(text) : OutputStream.nullOutputStream()) {
        lines = Scan.countLines(in, copy);
      }
    }
  }

  private void unzip(Path file, int layers) throws IOException {
    // Names that are not marked as UTF-8 can be any bytes, which only such a charset accepts.
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      if (zip.getEntry("[Content_Types].xml") != null) {

        Workbook book = new Workbook(zip);
        convert(out -> unsaved = book.write(choose("sheet", book.sheetNames()), out));
        return;
      }
      if (zip.getEntry("content.xml") != null) {
        throw new InvalidInputException("this is an OpenDocument file; save it as .xlsx or as CSV");
      }
      List<? extends ZipEntry> entries =
          zip.stream()
              .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
              .toList();
      ZipEntry entry =
          entries.get(choose("file", entries.stream().map(ZipEntry::getName).toList()));
      try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
        unpack(limited(in), null, layers + 1);
        if (in.getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException("its checksum is wrong");
        }
      }
    } catch (ZipException | EOFException e) {
      throw damaged("workbook or zip archive", e);
    }
  }

  /** The index of the part that --sheet names, or else of the first. */
  private int choose(String noun, List<String> names) {
    if (names.isEmpty()) {
      throw new InvalidInputException("there is no " + noun + " in it");
    }
    if (names.size() == 1
        && noun.equals("file")
        && selection
            .sheet()
            .filter(name -> !name.equals(names.get(0)) && !name.equals("1"))
            .isPresent()) {
      // The name may be meant for a workbook inside.
      return 0;
    }
    if (selection.sheet().isEmpty() || sheetChosen) {
      if (names.size() > 1) {
        otherSheets =
            "the "
                + noun
                + " "
                + Words.quote(names.get(0))
                + " is read; --sheet chooses among "
                + Names.listed(names.stream());
        messages.note(otherSheets);
      }
      return 0;
    }
    sheetChosen = true;
    String wanted = selection.sheet().get();
    return Names.find(wanted, names, names.size(), noun, "--sheet")
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "--sheet "
                        + Words.quote(wanted)
                        + " names no "
                        + noun
                        + "; there are "
                        + Names.listed(names.stream())));
  }

  private void convert(Conversion conversion) throws IOException {
    converted = true;
    text = temporary();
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
