import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * Writes the Javadoc of all public packages as one set of pages, for the archive. Spark's module is
 * left to its own jar, as its libraries are not on this class path.
 */
public final class ApiPages {
  private static final List<String> MODULES =
      List.of(
          "kernels/api",
          "kernels/standard",
          "kernels/extra",
          "sde-core",
          "schemes",
          "analysis/studies",
          "analysis/pricing",
          "analysis/io");

  private ApiPages() {}

  /** Takes the version, and runs in the module's folder. */
  public static void main(String[] arguments) throws IOException {
    String title = "Volterra " + arguments[0];
    List<String> line = new ArrayList<>(List.of("-quiet", "-notimestamp", "-Xdoclint:none"));
    line.addAll(
        List.of(
            "-d",
            "target/javadoc",
            "-encoding",
            "UTF-8",
            "-doctitle",
            title,
            "-windowtitle",
            title));
    line.addAll(List.of("-classpath", System.getProperty("java.class.path")));
    for (String module : MODULES) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java/dev"))) {
        files
            .map(Path::toString)
            .filter(name -> name.endsWith(".java") && !name.contains("internal"))
            .sorted()
            .forEach(line::add);
      }
    }
    System.exit(
        ToolProvider.findFirst("javadoc")
            .orElseThrow()
            .run(System.out, System.err, line.toArray(String[]::new)));
  }
}
