import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.util.Base64;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Packs the Python module, the launcher and the jar as a wheel, so that the build needs no Python.
 * The format is the Python Packaging Authority's "Binary distribution format", first PEP 427.
 */
public final class Wheel {
  /** A fixed time lets the same sources give the same bytes. */
  private static final LocalDateTime TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

  private static final String METADATA =
      """
      Metadata-Version: 2.1
      Name: volterra
      Version: %s
      Summary: Simulation of rough, path-dependent stochastic processes. Needs Java 17 or later.
      License: Apache-2.0
      Requires-Python: >=3.9
      Requires-Dist: numpy>=1.22
      Provides-Extra: pandas
      Requires-Dist: pandas; extra == "pandas"
      """;

  private final ZipOutputStream zip;
  private final StringBuilder record = new StringBuilder();

  private Wheel(ZipOutputStream zip) {
    this.zip = zip;
  }

  /** Takes the version, and runs in the module's folder. */
  public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
    String version = arguments[0].replace("-SNAPSHOT", ".dev0");
    String about = "volterra-" + version + ".dist-info/";
    Path file = Path.of("target", "volterra-" + version + "-py3-none-any.whl");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file));
        Stream<Path> sources = Files.list(Path.of("src/dist/python/volterra"))) {
      Wheel wheel = new Wheel(zip);
      for (Path source : sources.filter(Files::isRegularFile).sorted().toList()) {
        wheel.copy("volterra/" + source.getFileName(), source);
      }
      wheel.copy("volterra/bin/volterra", Path.of("src/dist/bin/volterra"));
      wheel.copy("volterra/lib/volterra.jar", Path.of("target/volterra.jar"));
      wheel.copy(about + "LICENSE", Path.of("../LICENSE"));
      wheel.copy(about + "THIRD-PARTY.txt", Path.of("target/classes/META-INF/THIRD-PARTY.txt"));
      wheel.write(about + "METADATA", METADATA.formatted(version));
      wheel.write(
          about + "WHEEL",
          "Wheel-Version: 1.0\nGenerator: volterra\nRoot-Is-Purelib: true\nTag: py3-none-any\n");
      wheel.write(
          about + "entry_points.txt", "[console_scripts]\nvolterra = volterra.__main__:main\n");
      wheel.write(about + "RECORD", wheel.record + about + "RECORD,,\n");
    }
  }

  private void copy(String name, Path source) throws IOException, NoSuchAlgorithmException {
    add(name, Files.readAllBytes(source));
  }

  private void write(String name, String text) throws IOException, NoSuchAlgorithmException {
    add(name, text.getBytes(StandardCharsets.UTF_8));
  }

  private void add(String name, byte[] bytes) throws IOException, NoSuchAlgorithmException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(TIME);
    zip.putNextEntry(entry);
    zip.write(bytes);
    String hash =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(MessageDigest.getInstance("SHA-256").digest(bytes));
    record.append(name + ",sha256=" + hash + "," + bytes.length + "\n");
  }
}
