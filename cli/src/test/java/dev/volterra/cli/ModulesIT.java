package dev.volterra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The descriptors of the packaged jars. */
class ModulesIT {
  private static final Set<ModuleReference> MODULES =
      ModuleFinder.of(
              Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                  .map(Path::of)
                  .filter(jar -> jar.getFileName().toString().startsWith("volterra-"))
                  .toArray(Path[]::new))
          .findAll();

  @Test
  void eachJarHasADescriptorUnderItsPromisedName() {
    assertThat(MODULES)
        .extracting(ModuleReference::descriptor)
        .noneMatch(ModuleDescriptor::isAutomatic)
        .extracting(module -> module.name().replace("dev.volterra.", ""))
        .containsExactlyInAnyOrder(
            "kernel",
            "kernel.standard",
            "kernel.extra",
            "sde",
            "sde.vector",
            "schemes",
            "studies",
            "pricing",
            "io",
            "spark",
            "cli");
  }

  @Test
  void justThePublicPackagesAreExportedToAll() {
    assertThat(MODULES)
        .extracting(ModuleReference::descriptor)
        .allSatisfy(
            module ->
                assertThat(
                        module.exports().stream()
                            .filter(export -> !export.isQualified())
                            .map(ModuleDescriptor.Exports::source))
                    .containsExactlyInAnyOrderElementsOf(
                        module.packages().stream()
                            .filter(name -> !name.contains(".internal"))
                            .toList()));
  }

  @Test
  void theEngineIsClosedToPricingAndTheCommandLine() {
    assertThat(
            MODULES.stream()
                .flatMap(module -> module.descriptor().exports().stream())
                .filter(
                    export ->
                        export
                            .source()
                            .matches(".*\\.sde\\.internal\\.(engine|filter|cells|random).*"))
                .flatMap(export -> export.targets().stream()))
        .contains("dev.volterra.studies")
        .doesNotContain("dev.volterra.pricing", "dev.volterra.io", "dev.volterra.cli");
  }

  @Test
  void theModulePathAndTheClassPathOfferTheSameServices() throws IOException {
    for (ModuleReference module : MODULES) {
      List<String> listed = new ArrayList<>();
      try (ModuleReader jar = module.open()) {
        for (String name :
            jar.list().filter(entry -> entry.matches("META-INF/services/.+")).toList()) {
          listed.addAll(
              StandardCharsets.UTF_8
                  .decode(jar.read(name).orElseThrow())
                  .toString()
                  .lines()
                  .toList());
        }
      }
      assertThat(module.descriptor().provides().stream().flatMap(each -> each.providers().stream()))
          .containsExactlyInAnyOrderElementsOf(listed);
    }
  }
}
