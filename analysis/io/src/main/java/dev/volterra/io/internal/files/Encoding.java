package dev.volterra.io.internal.files;

import dev.volterra.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * How a text file is encoded, as far as its first bytes tell.
 *
 * @param mark the length of its byte-order mark
 */
public record Encoding(Charset charset, int mark) {
  /** The head is the whole file or its start, which may end within a character. */
  public static Encoding detect(String name, byte[] head, boolean whole, Consumer<String> notes) {
    Encoding marked = ofMark(head);
    if (!marked.charset.equals(StandardCharsets.UTF_8)) {
      return marked;
    }
    if (starts(head, 'P', 'K', 3, 4)
        || starts(head, 0xd0, 0xcf, 0x11, 0xe0)
        || starts(head, 0x1f, 0x8b)) {
      throw new InvalidInputException(
          name + ": this is a workbook or an archive; save or unpack it as plain text");
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    // In UTF-16, digits and Latin letters have a zero byte, always on the same side.
    if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
      return new Encoding(
          zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, 0);
    }
    if (zeros[0] + zeros[1] > 0) {
      throw new InvalidInputException(name + ": this is not a text file");
    }
    if (StandardCharsets.UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), whole)
        .isError()) {
      notes.accept(
          name
              + " is not UTF-8, so it is read as Windows-1252; that can change names, but not"
              + " numbers");
      return new Encoding(Charset.forName("windows-1252"), 0);
    }
    return marked;
  }

  /** What a byte-order mark says, or else UTF-8. */
  public static Encoding ofMark(byte[] head) {
    if (starts(head, 0xff, 0xfe, 0, 0) || starts(head, 0, 0, 0xfe, 0xff)) {
      return new Encoding(Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE"), 4);
    }
    if (starts(head, 0xff, 0xfe) || starts(head, 0xfe, 0xff)) {
      return new Encoding(
          starts(head, 0xff) ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 2);
    }
    return new Encoding(StandardCharsets.UTF_8, starts(head, 0xef, 0xbb, 0xbf) ? 3 : 0);
  }

  public String decode(byte[] bytes) {
    return new String(bytes, mark, bytes.length - mark, charset);
  }

  public Reader open(Path file) throws IOException {
    InputStream in = Files.newInputStream(file);
    in.readNBytes(new byte[mark], 0, mark);
    return new InputStreamReader(in, charset);
  }

  private static boolean starts(byte[] head, int... bytes) {
    return head.length >= bytes.length
        && IntStream.range(0, bytes.length).allMatch(i -> (head[i] & 0xff) == bytes[i]);
  }
}
