package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.KernelProvider;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginTest {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void aKernelOfValuesAloneWorksInEveryCommand() throws IOException {
    plugin("mine.jar", "Mine", "mine", "Math.pow(t, -0.4) / 1.4891922488128171", -0.4);
    for (String command :
        List.of(
            "simulate",
            "moments --paths 40",
            "converge --steps 4..16 --scheme milstein --paths 40",
            "holder --paths 40",
            "expect --of x --paths 40",
            "price --volatility 0.2*exp(y) --paths 40")) {
      String line = command + " " + Outcome.ROUGH + " --initial 1 --format csv --plugins " + folder;
      Outcome builtIn = Outcome.of(line);
      String column =
          builtIn.rows().get(0).getParser().getHeaderNames().stream()
              .filter(List.of("x", "mean_y", "error", "ratio", "value", "price")::contains)
              .findFirst()
              .orElseThrow();
      assertThat(Outcome.of(line + " --kernel mine").column(column))
          .containsExactly(builtIn.column(column), within(1e-6));
    }
    assertThat(Outcome.of("kernels --format csv --plugins " + folder).text())
        .contains("mine,,mine.jar,\"'=cmd(),\"");
  }

  @Test
  void aKernelThatCancelsSimulatesAsItsStableForm() throws IOException {
    plugin("noisy.jar", "Noisy", "noisy", "Math.pow(t, -1.4) * (1 - Math.exp(-t))", -0.4);
    plugin("stable.jar", "Stable", "stable", "Math.pow(t, -0.4) * (-Math.expm1(-t) / t)", -0.4);
    String line =
        "simulate --initial 1 --diffusion cos(y) --scheme milstein --steps 32 --format csv"
            + " --plugins "
            + folder;
    assertThat(Outcome.of(line + " --kernel noisy").column("x"))
        .containsExactly(Outcome.of(line + " --kernel stable").column("x"), within(1e-8));
  }

  @Test
  void theCheckPrintsTheRowsThatItCan() throws IOException {
    plugin("late.jar", "Late", "late", "t < 0.25 ? 0 : 1", 0);
    plugin("short.jar", "Brief", "brief", "Math.sqrt(0.5 - t)", 0);
    Outcome late = Outcome.of("kernels check late --steps 16 --format csv --plugins " + folder);
    assertThat(late.text())
        .contains("hurst,0.5", "co_kernel_exists,,", "noise_rank,")
        .doesNotContain("residual");
    assertThat(late.error()).contains("the co-kernel's rows are missing", "vanishes at zero");
    Outcome brief = Outcome.of("kernels check brief --format csv --plugins " + folder);
    assertThat(brief.text()).contains("square_integrable,true").doesNotContain("noise_rank");
    assertThat(brief.error()).contains("the filters' rows are missing", "returns NaN at t = 0.5");
  }

  @Test
  void namesThePluginAtFault() throws IOException {
    Path first = plugin("first.jar", "First", "twin", "Math.sqrt(0.5 - t)", 0);
    Path second = plugin("second.jar", "Second", "twin", "Math.pow(t, -0.6)", -0.6);
    Outcome.of("kernels --plugins " + folder)
        .assertFails(2, "two plugins define the kernel 'twin'", "first.jar", "second.jar");
    Outcome.of("simulate --kernel twin --plugins " + first)
        .assertFails(2, "twin (from first.jar) returns NaN at t = 0.5");
    Outcome.of("simulate --kernel twin --plugins " + second)
        .assertFails(2, "twin (from second.jar) is not square-integrable");
    Path copy = Files.copy(first, folder.resolve("copy.jar"));
    Outcome.of("kernels --plugins " + first + " --plugins " + copy)
        .assertFails(2, "two plugins hold First", "first.jar", "copy.jar");
    Outcome.of("kernels --plugins " + Files.writeString(folder.resolve("torn.jar"), "torn"))
        .assertFails(2, "torn.jar failed to load");
    Outcome.of("kernels --plugins " + jar("hollow.jar", "Absent", List.of()))
        .assertFails(2, "hollow.jar failed to load", "Absent");
    Outcome.of("kernels --plugins " + jar("plain.jar", "", List.of()))
        .assertFails(2, "plain.jar offers no kernel");
  }

  private Path plugin(String jar, String type, String name, String value, double exponent)
      throws IOException {
    Path classes = Files.createDirectory(folder.resolve(type));
    Path source =
        Files.writeString(
            classes.resolve(type + ".java"),
            """
            import dev.volterra.kernel.*;
            public class %s implements KernelProvider, Kernel {
              public String name() { return "%s"; }
              public String description() { return "=cmd(),"; }
              public java.util.List<KernelParameter> parameters() { return java.util.List.of(); }
              public Kernel create(KernelArguments arguments) { return this; }
              public double value(double t) { return %s; }
              public double exponent() { return %s; }
            }
            """
                .formatted(type, name, value, exponent));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    return jar(jar, type, List.of(classes.resolve(type + ".class")));
  }

  private Path jar(String name, String provider, List<Path> classes) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + KernelProvider.class.getName()));
      out.write(provider.getBytes(StandardCharsets.UTF_8));
      for (Path file : classes) {
        out.putNextEntry(new JarEntry(file.getFileName().toString()));
        Files.copy(file, out);
      }
    }
    return folder.resolve(name);
  }

  @Test
  void theExampleSchemeIsInTheHelpAndHasTheExactVarianceOnFourSteps() throws IOException {
    Path example = Path.of("../docs/examples/scheme/src/main");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-d",
                    folder.toString(),
                    example.resolve("java/com/example/MatchedEuler.java").toString()))
        .isZero();
    Path jar = folder.resolve("matched.jar");
    assertThat(
            java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "cf",
                    jar.toString(),
                    "-C",
                    folder.toString(),
                    "com",
                    "-C",
                    example.resolve("resources").toString(),
                    "."))
        .isZero();

    Outcome law =
        Outcome.of(
            "moments --kernel t^-0.4 --steps 4 --endpoint --format csv --scheme matched --plugins "
                + jar);

    assertThat(law.column("var_x")[0]).isCloseTo(5, within(4 * law.column("se_var_x")[0]));
    assertThat(Outcome.of("price --help --plugins " + jar).text())
        .contains("ivi, matched, milstein");
    assertThat(Outcome.of("price --help").text()).contains("ivi, milstein");
    assertThat(Outcome.of("hurst --help --plugins " + jar).text()).doesNotContain("Schemes");
  }
}
