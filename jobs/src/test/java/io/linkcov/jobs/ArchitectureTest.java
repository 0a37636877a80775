package io.linkcov.jobs;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String PREFIX = "io.linkcov.";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.linkcov");

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.linkcov.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** The rule is read from the source, so that what a reader is told is what holds. */
  @Test
  void eachPackageImportsOnlyWhatItsPackageInfoAllows() throws IOException {
    SortedMap<String, SortedSet<String>> imports = new TreeMap<>();
    for (JavaClass type : CLASSES) {
      type.getDirectDependenciesFromSelf().stream()
          .map(dependency -> dependency.getTargetClass().getBaseComponentType().getPackageName())
          .filter(name -> name.startsWith(PREFIX) && !name.equals(type.getPackageName()))
          .forEach(
              name ->
                  imports
                      .computeIfAbsent(
                          type.getPackageName().substring(PREFIX.length()), own -> new TreeSet<>())
                      .add(name.substring(PREFIX.length())));
    }
    SoftAssertions all = new SoftAssertions();
    for (Map.Entry<String, SortedSet<String>> own : imports.entrySet()) {
      boolean job = own.getKey().startsWith("jobs.");
      all.assertThat(own.getValue().stream().filter(name -> !job || name.startsWith("jobs.")))
          .as("the imports of %s", own.getKey())
          .isSubsetOf(allowed(job ? "jobs" : "lib", own.getKey()));
    }
    all.assertAll();
  }

  private static List<String> allowed(String module, String name) throws IOException {
    String info =
        Files.readString(
            Path.of(
                "..",
                module,
                "src/main/java/io/linkcov",
                name.replace('.', '/'),
                "package-info.java"));
    return Pattern.compile("\\{@code[\\s*]+([a-z.]+)}")
        .matcher(info.substring(info.lastIndexOf("<p>It ")))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Test
  void theLibraryKnowsNoJobSessionOrFile() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.linkcov.jobs..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.linkcov.jobs..",
            "org.apache.spark.sql..",
            "org.apache.spark.api..",
            "org.apache.hadoop..",
            "java.nio.file..")
        .check(CLASSES);
  }

  @Test
  void theModelKnowsNeitherBusesNorClocks() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.linkcov.model..",
            "io.linkcov.sweep..",
            "io.linkcov.diagnostics..",
            "io.linkcov.numeric..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.time..")
        .check(CLASSES);
  }

  /** Some native libraries are not safe for threads, and this class allows for that. */
  @Test
  void blasIsCalledFromOnePlace() {
    noClasses()
        .that()
        .haveNameNotMatching(".*[.]numeric[.]Symmetric")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.ludovic.netlib..", "breeze..")
        .orShould()
        .callMethodWhere(
            target(name("multiply").or(name("dot")))
                .and(target(owner(resideInAPackage("org.apache.spark.ml..")))))
        .check(CLASSES);
  }
}
