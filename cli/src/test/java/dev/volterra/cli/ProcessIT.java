package dev.volterra.cli;

import static dev.volterra.cli.Outcome.ROUGH;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged command as a process, for what only a process shows: heap, signals and pipes. */
@EnabledOnOs(OS.LINUX)
class ProcessIT {
  @TempDir Path folder;

  /** The first start says that it prepares the class archive, which no other test expects. */
  @BeforeAll
  static void startOnce() throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("sh", "src/dist/bin/volterra", "--version");
    builder.environment().put("VOLTERRA_JAR", "target/volterra.jar");
    assertThat(builder.start().waitFor()).isZero();
  }

  private Outcome shell(String javaOptions, String script)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("volterra", ".out");
    Path err = Files.createTempFile("volterra", ".err");
    // A file keeps the script's own letters clear of this JVM's locale.
    Path file =
        Files.writeString(
            Files.createTempFile("volterra", ".sh"),
            "set -o pipefail\nvolterra() { exec sh src/dist/bin/volterra \"$@\"; }\n" + script);
    ProcessBuilder builder =
        new ProcessBuilder("bash", file.toString())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "VOLTERRA_JAR",
                "target/volterra.jar",
                "JAVA_OPTS",
                javaOptions,
                "LC_ALL",
                "C",
                "FOLDER",
                folder.toString()));
    Process process = builder.start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
      return new Outcome(process.exitValue(), Files.readAllBytes(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      for (Path each : List.of(out, err, file)) {
        Files.delete(each);
      }
    }
  }

  @Test
  @Tag("slow")
  void aMillionPathsOrStepsFitASmallHeap() throws Exception {
    assertThat(
            shell(
                    "-Xmx256m",
                    "volterra converge " + ROUGH + " --steps 16..64 --paths 1000000 --format csv")
                .rows())
        .hasSize(3);
    assertThat(
            shell(
                    "-Xmx256m",
                    "volterra simulate "
                        + ROUGH
                        + " --initial 1 --steps 1000000 --format csv | wc -l")
                .text())
        .isEqualTo("1000002\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "volterra simulate MODEL --steps 2^24!would need a heap of about",
        "volterra converge MODEL --steps 16..2^23 --norm max!would need a heap of about",
        "volterra moments MODEL --steps 1e7!would need a heap of about",
        "yes '# comment' | head -c 1100000 | volterra simulate -!at most 1 MB",
        "yes 1 | volterra hurst -!more than 20 million rows",
        "yes 1 | head -n 20000001 | volterra hurst -!more than 20 million rows",
        "yes 1 | head -n 9000000 | volterra hurst -!would need a heap of about"
      })
  @Tag("slow")
  void limitsAreRefusedUnderASmallHeap(String script, String message) throws Exception {
    shell("-Xmx256m", script.replace("MODEL", ROUGH)).assertFails(2, message);
  }

  @Test
  void aClosedPipeEndsAnEndlessRunQuietly() throws Exception {
    Outcome outcome =
        shell("", "volterra simulate " + ROUGH + " --paths 2^40 --format csv | head -n 1");
    assertThat(outcome.text()).isEqualTo("path,t,x,y\n");
    assertThat(outcome.error()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2000, false", "2^40, true"})
  @Tag("slow")
  void aReaderThatLeavesLosesNeitherTheReportNorTheWarnings(String paths, boolean cut)
      throws Exception {
    String run = "volterra simulate " + ROUGH + " --param idle=1 --paths " + paths;
    Outcome outcome = shell("", run + " --report \"$FOLDER/r.html\" | head -n 1");
    assertThat(outcome.text()).hasLineCount(1);
    assertThat(outcome.error()).contains("warning: the parameter 'idle'");
    String report = Files.readString(folder.resolve("r.html"));
    assertThat(report).contains("idle&#39; is not used", "path 9").endsWith("</html>\n");
    assertThat(report.contains("stopped early")).isEqualTo(cut);
  }

  @Test
  @Tag("slow")
  void aStudysOwnRemarksOutliveTheReader() throws Exception {
    String run = "volterra simulate " + ROUGH + " --drift -x";
    String remarks = shell("", run).error();
    assertThat(remarks).isNotEmpty();
    assertThat(shell("", run + " --paths 2^40 | head -n 1").error()).isEqualTo(remarks);
  }

  @Test
  @Tag("slow")
  void aFifoGetsEveryLineOrEndsTheRunWhenItsReaderLeaves() throws Exception {
    String script =
        """
        mkfifo "$FOLDER/$$"
        { sleep 1; %s; } <"$FOLDER/$$" &
        (volterra simulate %s --paths %s --out "$FOLDER/$$") && wait $!
        """;
    assertThat(shell("", script.formatted("wc -l", ROUGH, 100)).text()).isEqualTo("25701\n");
    assertThat(shell("", script.formatted("head -n 2", ROUGH, "2^40")).text()).hasLineCount(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--out /dev/stderr 2>&1 >/dev/null"})
  @Tag("slow")
  void aNonBlockingPipeWithASlowReaderGetsEveryLine(String redirection) throws Exception {
    // The flag that dd sets stays on the pipe.
    String script =
        "{ dd oflag=nonblock count=0 status=none; volterra simulate %s --paths 100 %s; } | { sleep"
            + " 2; wc -l; }";
    assertThat(shell("", script.formatted(ROUGH, redirection)).text()).isEqualTo("25701\n");
  }

  @ParameterizedTest
  @CsvSource({
    "--out /dev/stdout >>, 'path,t,x,y'",
    "--out /dev/stderr 2>>, 'path,t,x,y'",
    "--out /proc/self/fd/7 7>>, 'path,t,x,y'",
    "--out $FOLDER/link 7>>, 'path,t,x,y'",
    "--out /dev/null --report /dev/stdout >>, <!DOCTYPE"
  })
  @Tag("slow")
  void aDescriptorKeepsWhatItsFileHad(String flags, String start) throws Exception {
    Path log = Files.writeString(folder.resolve("log"), "earlier\n");
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("/dev/fd/7"));
    shell("", "volterra simulate " + ROUGH + " --format csv " + flags + log).text();
    Files.delete(link);
    assertThat(log).content().startsWith("earlier\n" + start);
  }

  @Test
  @Tag("slow")
  void aDescriptorThatIsOpenForReadingIsRefused() throws Exception {
    Path input = Files.writeString(folder.resolve("input"), "earlier");
    shell("", "volterra simulate " + ROUGH + " --out /dev/fd/7 7<" + input)
        .assertFails(2, "not open for writing");
    assertThat(input).hasContent("earlier");
  }

  @Test
  void aWarningThatCannotBeWrittenFailsTheRunUnlessNobodyListens() throws Exception {
    String run = "volterra simulate " + ROUGH + " --param idle=1 ";
    assertThat(shell("", run + "2>/dev/full").status()).isOne();
    assertThat(shell("", run + "2>&-").status()).isZero();
  }

  @Test
  void anInterruptLeavesTheFileAsItWas() throws Exception {
    Path out = Files.writeString(folder.resolve("out.csv"), "earlier");
    // Job control lets a background job hear Ctrl-C; a caller that ignores it passes that on.
    Outcome outcome =
        shell(
            "",
            """
            set -m
            volterra simulate %s --paths 2^40 --out "$FOLDER/out.csv" &
            until [ -n "$(find "$FOLDER" -name '*.part' -size +1k)" ]; do sleep 0.1; done
            if [ -n "$(trap -p INT)" ]; then kill -TERM $!; else kill -INT $!; fi
            wait $!
            """
                .formatted(ROUGH));
    assertThat(outcome.status()).isIn(130, 143);
    assertThat(out).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
  }

  @Test
  void aFullDiskIsAFailureAndLeavesTheFileAsItWas() throws Exception {
    shell("", "volterra simulate " + ROUGH + " > /dev/full")
        .assertFails(1, "cannot write to standard output", "No space left");
    Path out = Files.writeString(folder.resolve("out.csv"), "earlier");
    shell("", "ulimit -f 64; volterra simulate " + ROUGH + " --paths 100 --out \"$FOLDER/out.csv\"")
        .assertFails(1, "cannot write", "left as it was");
    assertThat(out).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-XX:UseAVX=2", "-XX:MaxVectorSize=16"})
  @Tag("slow")
  void theVectorLoopsGiveTheSameBytesAtEveryWidthAndNoWarning(String width) throws Exception {
    String script =
        "(volterra moments "
            + ROUGH
            + " --steps 32 --paths 1001 --no-bias --format csv)\n"
            + "volterra price ../docs/examples/rough-bergomi.toml --steps 16 --paths 1002 --no-bias"
            + " --format csv";
    Outcome plain = shell("-Dvolterra.vectors=off", script);
    Path log = folder.resolve("classes.log");
    Outcome vector =
        shell(
            "-XX:+IgnoreUnrecognizedVMOptions "
                + width
                + " -Dvolterra.vectors=on -Xlog:class+load:file="
                + log,
            script);
    assertThat(log).content().contains("VectorLoops");
    assertThat(plain.status()).isZero();
    assertThat(vector.text()).isEqualTo(plain.text());
    assertThat(vector.error()).isEqualTo(plain.error());
  }

  @Test
  @Tag("slow")
  void onlyALongRunTakesUpTheVectorLoopsAndItsBytesStay() throws Exception {
    String script = "volterra moments " + ROUGH + " --steps 1024 --no-bias --format csv --paths ";
    Path log = folder.resolve("classes.log");
    assertThat(shell("-Xlog:class+load:file=" + log, script + 1000).status()).isZero();
    assertThat(log).content().doesNotContain("VectorLoops");
    Outcome changed = shell("-Xlog:class+load:file=" + log, script + 500_000);
    assertThat(log).content().contains("VectorLoops");
    assertThat(changed.text()).isEqualTo(shell("-Dvolterra.vectors=off", script + 500_000).text());
  }

  @Test
  @Tag("slow")
  void theClassArchiveFollowsTheInstallationAndTheJvm() throws Exception {
    // With -Xshare:on, a JVM refuses an archive that does not suit it.
    String script =
        """
        set -e
        unset VOLTERRA_JAR JAVA_HOME
        mkdir -p "$FOLDER"/{old/bin,old/lib,jvm}
        cp src/dist/bin/volterra "$FOLDER/old/bin"
        cp target/volterra.jar "$FOLDER/old/lib"
        cd "$FOLDER"
        start() {
          touch before
          sh $1/bin/volterra --version | grep 'cli.Main source: shared' >/dev/null
          if [ $1/lib/*.jsa -nt before ]; then echo made; else echo kept; fi
        }
        install_java() {
          printf '#!/bin/sh\\nexec "%s/bin/java" "$@"\\n' >jvm/java
          chmod +x jvm/java
          touch -t $1 jvm/java
        }
        start old
        start old
        mv old new
        start new
        install_java 202001010000
        PATH=$PWD/jvm:$PATH
        start new
        install_java 202002020000
        start new
        start new
        """
            .formatted(System.getProperty("java.home"));
    assertThat(shell("-Xshare:on -Xlog:class+load", script).text().lines())
        .containsExactly("made", "kept", "made", "made", "made", "kept");
  }

  @Test
  @Tag("slow")
  void theLocaleChangesNothing() throws Exception {
    String script =
        "for format in table csv json; do (volterra converge "
            + ROUGH
            + " --drift '-λ*min(y, sin(t))' --param λ=1.5 --initial 'uniform(0,1)' --steps 2..8"
            + " --paths 1500 --scheme milstein --norm INTEGRAL --format $format); done";
    assertThat(shell("", script).text())
        .isEqualTo(shell("-Duser.language=de -Duser.country=DE", script).text())
        .isEqualTo(shell("-Duser.language=tr -Duser.country=TR", script).text());
  }
}
