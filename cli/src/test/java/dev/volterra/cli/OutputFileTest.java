package dev.volterra.cli;

import static dev.volterra.cli.Outcome.ROUGH;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class OutputFileTest {
  private static final String SIMULATE = "simulate " + ROUGH + " --out ";

  @TempDir Path folder;

  @Test
  void aLinkToAFileThatIsYetToBeMadeIsFollowed() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("file.csv"));
    Path file = folder.resolve("file.csv");
    Outcome.of(SIMULATE + link + " --report " + file).assertFails(2, "would be overwritten");
    Outcome.of(SIMULATE + link).text();
    assertThat(link).isSymbolicLink();
    assertThat(file).content().startsWith("path,t,x,y");
  }

  @Test
  void aLoopOfLinksIsRefused() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("link"));
    Outcome.of(SIMULATE + link).assertFails(2, "form a loop");
  }

  @Test
  @Tag("slow")
  void theFileAndThenItsFolderAreForcedToDisk() throws IOException {
    Path events = folder.resolve("events.jfr");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.FileForce").withoutThreshold();
      recording.start();
      Outcome.of(SIMULATE + folder.resolve("out.csv")).text();
      recording.dump(events);
    }
    assertThat(
            RecordingFile.readAllEvents(events).stream()
                .sorted(Comparator.comparing(RecordedEvent::getStartTime))
                .map(event -> Path.of(event.getString("path"))))
        .satisfiesExactly(
            file -> assertThat(file.toString()).endsWith(".part"),
            parent -> assertThat(parent.toRealPath()).isEqualTo(folder.toRealPath()));
  }
}
