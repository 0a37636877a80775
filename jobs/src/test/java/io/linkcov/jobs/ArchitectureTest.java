package io.linkcov.jobs;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.linkcov");

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.linkcov.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theLibraryKnowsNoJobSessionOrFile() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.linkcov.jobs..")
        // It asks the system which BLAS is loaded.
        .and()
        .doNotHaveSimpleName("NativeLibrary")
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
        .resideInAnyPackage("io.linkcov.model..", "io.linkcov.numeric..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.linkcov.trips..", "io.linkcov.analysis..", "io.linkcov.simulation..", "java.time..")
        .check(CLASSES);
  }

  /** Some native libraries are not safe for threads, and these classes allow for that. */
  @Test
  void blasIsCalledFromFewPlaces() {
    noClasses()
        .that()
        .haveNameNotMatching(".*[.]numeric[.](NativeLibrary|NativeTriangles|Symmetric)")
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
