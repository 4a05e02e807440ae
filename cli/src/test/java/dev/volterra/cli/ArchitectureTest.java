package dev.volterra.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/shaded/"))
          .importPackages("dev.volterra");

  @Test
  void libraryCodeNeverPrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.volterra.cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }

  @Test
  void kernelsAndSchemesAreReachedOnlyThroughTheirInterfaces() {
    for (String plugin :
        List.of(
            "dev.volterra.kernel.standard..",
            "dev.volterra.kernel.extra..",
            "dev.volterra.schemes..")) {
      noClasses()
          .that()
          .resideOutsideOfPackage(plugin)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(plugin)
          .check(CLASSES);
    }
  }

  @Test
  void ourKernelsUseNothingThatOtherPluginsCannot() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.volterra.kernel.standard..", "dev.volterra.kernel.extra..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.volterra.internal", "dev.volterra.kernel.internal")
        .check(CLASSES);
  }

  /**
   * Pricing may use the least squares that it shares with the studies. That package knows nothing
   * of paths, so it gives no way into the engine that a user lacks.
   */
  @Test
  void pricingAndTheCommandLineUseTheEngineAsAnyUserCan() {
    DescribedPredicate<JavaClass> internals =
        resideInAnyPackage(
            "dev.volterra.sde.internal.engine..",
            "dev.volterra.sde.internal.filter..",
            "dev.volterra.sde.internal.cells..",
            "dev.volterra.sde.internal.random..",
            "dev.volterra.studies.internal..");
    noClasses()
        .that()
        .resideInAnyPackage("dev.volterra.cli..", "dev.volterra.io..")
        .should()
        .dependOnClassesThat(internals)
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("dev.volterra.pricing..")
        .should()
        .dependOnClassesThat(
            internals.and(resideOutsideOfPackage("dev.volterra.studies.internal.fitting")))
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cli", "io"})
  void theInternalPackagesFormNoCycle(String module) {
    slices()
        .matching("dev.volterra." + module + ".internal.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  /** A line of the list may be added, on purpose, but never changed or removed. */
  @Test
  void thePublicApiIsThePromisedOneAndNamesNothingInternal() throws IOException {
    List<String> found = publicApi();
    Files.write(Path.of("target/api.txt"), found);
    assertThat(found).noneMatch(line -> line.contains(".internal."));
    assertThat(found)
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Path.of("src/test/resources/api.txt")));
  }

  /** The list of a release is never edited. */
  @ParameterizedTest
  @ValueSource(strings = {"api-1.0.0.txt", "api-1.1.0.txt", "api-1.2.0.txt"})
  void nothingOfAReleasedApiIsGone(String list) throws IOException {
    assertThat(publicApi()).containsAll(Files.readAllLines(Path.of("src/test/resources", list)));
  }

  private static List<String> publicApi() {
    return CLASSES.stream()
        .filter(ArchitectureTest::isApi)
        .flatMap(ArchitectureTest::signatures)
        .sorted()
        .toList();
  }

  private static boolean isApi(JavaClass type) {
    return !type.getPackageName().contains(".internal")
        && type.getModifiers().toString().contains("PUBLIC")
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }

  private static Stream<String> signatures(JavaClass type) {
    // Spark's types are not on this class path, so its module is listed by erased names.
    if (type.getPackageName().endsWith("spark")) {
      return type.getCodeUnits().stream()
          .filter(unit -> unit.getModifiers().toString().contains("PUBLIC"))
          .map(unit -> unit.getFullName());
    }
    Class<?> loaded = type.reflect();
    Stream<String> members =
        Stream.<Member[]>of(
                loaded.getDeclaredConstructors(),
                loaded.getDeclaredMethods(),
                loaded.getDeclaredFields())
            .flatMap(Arrays::stream)
            .filter(
                member ->
                    !member.isSynthetic()
                        && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
            .filter(
                member ->
                    !List.of("toString", "equals", "hashCode", "values", "valueOf")
                        .contains(member.getName()))
            .map(
                member ->
                    member instanceof Executable code
                        ? code.toGenericString()
                        : ((Field) member).toGenericString());
    return Stream.concat(Stream.of(loaded.toGenericString()), members);
  }
}
