package io.linkcov.jobs;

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
}
