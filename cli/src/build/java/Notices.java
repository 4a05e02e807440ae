import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.xml.sax.InputSource;

/**
 * Writes the notices of every library on its own class path, which the build makes that of the
 * command. A licence's name comes from the library's pom, and its texts from the library's jar. A
 * text that the jar lacks is kept among our resources, as META-INF/licenses/ARTIFACT.txt.
 */
public final class Notices {
  private static final String NOTICE_FILE =
      "(?i)(.*/)?[^/]*(licen[cs]e|notice|copying)[^/.]*(\\.txt|\\.md)?";

  private final Path repository;
  private final Map<String, String> firstUsers = new HashMap<>();
  private final StringBuilder notices =
      new StringBuilder(
          """
          Volterra is under the Apache License 2.0, whose text is in LICENSE.
          Its jar includes the libraries below, and each HTML report includes ECharts.
          """);

  private Notices(Path repository) {
    this.repository = repository;
  }

  /** Takes Maven's local repository and the file to write. */
  public static void main(String[] arguments) throws IOException, XPathExpressionException {
    Path repository = Path.of(arguments[0]).toAbsolutePath();
    List<Path> jars =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath())
            .filter(
                jar ->
                    jar.startsWith(repository)
                        && !jar.startsWith(repository.resolve("dev/volterra")))
            .sorted(Comparator.comparing(Path::getFileName))
            .toList();
    if (jars.isEmpty()) {
      throw new IllegalStateException("no library of the class path is in " + repository);
    }
    Notices all = new Notices(repository);
    for (Path jar : jars) {
      all.add(jar);
    }
    Files.writeString(Path.of(arguments[1]), all.notices);
  }

  private void add(Path jar) throws IOException, XPathExpressionException {
    Path folder = jar.getParent();
    String artifact = folder.getParent().getFileName().toString();
    String library = artifact + " " + folder.getFileName();
    String licence = licence(folder.resolve(artifact + "-" + folder.getFileName() + ".pom"));
    String kept = "META-INF/licenses/" + artifact + ".txt";
    List<String> texts = texts(jar, kept);
    if (texts.isEmpty() && !licence.matches("(?i).*apache.*2.*|public domain")) {
      throw new IllegalStateException(
          library
              + " has the licence '"
              + licence
              + "' but not its text; add the resource "
              + kept);
    }
    notices.append("\n%s\n%s\nLicence: %s\n".formatted("=".repeat(80), library, licence));
    for (String text : texts) {
      String first = firstUsers.putIfAbsent(text.replaceAll("\\s", ""), library);
      notices.append(
          first == null
              ? "\n" + text + "\n"
              : "\nA text given under " + first + " applies here too.\n");
    }
  }

  /** A pom that names no licence inherits its parent's. */
  private String licence(Path pom) throws XPathExpressionException {
    String name = read(pom, "licenses/license/name");
    String parent = read(pom, "parent/artifactId");
    if (!name.isEmpty() || parent.isEmpty()) {
      return name;
    }
    String group = read(pom, "parent/groupId").replace('.', '/');
    String version = read(pom, "parent/version");
    return licence(
        repository.resolve(Path.of(group, parent, version, parent + "-" + version + ".pom")));
  }

  private static String read(Path pom, String element) throws XPathExpressionException {
    // Some poms have a namespace and some have none.
    String path = "/*/" + element.replaceAll("\\w+", "*[local-name()='$0']");
    return XPathFactory.newInstance()
        .newXPath()
        .evaluate(path, new InputSource(pom.toUri().toString()))
        .strip();
  }

  private static List<String> texts(Path jar, String kept) throws IOException {
    List<String> texts = new ArrayList<>();
    try (ZipFile zip = new ZipFile(jar.toFile());
        InputStream own = ClassLoader.getSystemResourceAsStream(kept)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().matches(NOTICE_FILE)) {
          texts.add(text(zip.getInputStream(entry)));
        }
      }
      if (own != null) {
        texts.add(text(own));
      }
    }
    return texts;
  }

  private static String text(InputStream in) throws IOException {
    return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "").stripTrailing();
  }
}
