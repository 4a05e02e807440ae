package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** Holds the notices of the packaged jar against what is in it. */
class NoticesIT {
  private static final Path JAR = Path.of("target/volterra.jar");

  @Test
  void everyPackageOfOthersHasItsNotice() throws IOException {
    Properties reviewed = new Properties();
    try (Reader in = Files.newBufferedReader(Path.of("src/test/resources/bundled-packages.txt"))) {
      reviewed.load(in);
    }
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      List<String> packages =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class"))
              .map(
                  name ->
                      name.replaceFirst("^dev/volterra/\\w+/internal/shaded/|^dev/volterra/.*", ""))
              .filter(name -> !name.isEmpty())
              .map(name -> name.substring(0, name.lastIndexOf('/')).replace('/', '.'))
              .distinct()
              .toList();
      String notices =
          new String(
              jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY.txt")).readAllBytes(),
              StandardCharsets.UTF_8);

      assertThat(packages)
          .allMatch(
              name -> reviewed.stringPropertyNames().stream().anyMatch(line -> covers(line, name)),
              "is in bundled-packages.txt");
      assertThat(reviewed.stringPropertyNames())
          .allMatch(line -> packages.stream().anyMatch(name -> covers(line, name)), "is in the jar")
          .allMatch(line -> notices.contains(reviewed.getProperty(line)), "has its notice");
      assertThat(notices).as("the code within ECharts").contains("Baidu", "Bostock", "tslib");
    }
  }

  private static boolean covers(String line, String name) {
    return name.matches(Pattern.quote(line) + "((?!\\.(internal|shaded|thirdparty)\\.)\\.\\w+)*");
  }
}
