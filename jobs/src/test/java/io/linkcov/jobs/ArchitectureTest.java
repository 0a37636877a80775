package io.linkcov.jobs;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.Store;
import io.linkcov.jobs.store.TableFiles;
import io.linkcov.jobs.store.visits.Vacuum;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SaveMode;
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
  void theLibrarysGroupsFollowThePipeline() {
    Map<String, List<String>> mayUse =
        new HashMap<>(
            Map.of(
                "numeric",
                List.of(),
                "records",
                List.of("numeric"),
                "model",
                List.of("numeric"),
                "trips",
                List.of("records", "model", "numeric"),
                "gps",
                List.of("trips", "records", "numeric"),
                "analysis",
                List.of("trips", "model", "numeric"),
                "timetable",
                List.of("analysis", "trips", "model", "records", "numeric"),
                "experiments",
                List.of("timetable", "analysis", "gps", "trips", "model", "records", "numeric"),
                "service",
                List.of("timetable", "trips", "model", "records", "numeric"),
                "forecasts",
                List.of("experiments", "timetable", "trips", "model", "records")));
    mayUse.put("change", List.of("timetable", "analysis", "trips", "model", "records", "numeric"));
    checkGroups(
        "io.linkcov.", mayUse, resideInAnyPackage("io.linkcov.jobs..", "io.linkcov.benchmarks.."));
  }

  @Test
  void theJobsGroupsFollowThePipeline() {
    Map<String, List<String>> mayUse =
        Map.of(
            "platform",
            List.of(),
            "store",
            List.of("platform"),
            "input",
            List.of("store", "platform"),
            "pipeline",
            List.of("input", "store", "platform"),
            "forecast",
            List.of("pipeline", "input", "store", "platform"),
            "timetable",
            List.of("pipeline", "store", "platform"),
            "compare",
            List.of("pipeline", "store", "platform"),
            "experiments",
            List.of("forecast", "store", "platform"),
            "output",
            List.of(
                "compare", "timetable", "experiments", "forecast", "pipeline", "store", "platform"),
            "cli",
            List.of(
                "output",
                "compare",
                "timetable",
                "experiments",
                "forecast",
                "pipeline",
                "input",
                "store",
                "platform"));
    checkGroups("io.linkcov.jobs.", mayUse, resideOutsideOfPackage("io.linkcov.jobs.."));
  }

  /** Each class under the prefix is in one of the groups, and uses only what its group may. */
  private static void checkGroups(
      String prefix, Map<String, List<String>> mayUse, DescribedPredicate<JavaClass> others) {
    LayeredArchitecture rule = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String group : mayUse.keySet()) {
      rule = rule.layer(group).definedBy(prefix + group + "..");
    }
    for (var group : mayUse.entrySet()) {
      var layer = rule.whereLayer(group.getKey());
      rule =
          group.getValue().isEmpty()
              ? layer.mayNotAccessAnyLayer()
              : layer.mayOnlyAccessLayers(group.getValue().toArray(String[]::new));
    }
    rule.ensureAllClassesAreContainedInArchitectureIgnoring(
            others.or(resideInAnyPackage("io.linkcov", "io.linkcov.jobs")))
        .check(CLASSES);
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
        .resideInAnyPackage("java.time..")
        .check(CLASSES);
  }

  /** Every other class moves visits aside, so a slip in it loses none. */
  @Test
  void visitsAreDeletedByOneClassAlone() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Storage.class)
        .should()
        .callMethodWhere(
            target(nameMatching("(?i).*delete.*|clean(Directory)?|truncate"))
                .and(
                    target(
                        owner(
                            resideInAnyPackage(
                                "org.apache.hadoop..",
                                "org.apache.commons..",
                                "java.io",
                                "java.nio..")))))
        .check(CLASSES);
    // These delete runs, drafts, locks, checkpoints and results, and know of no folder of visits.
    String others = ".*[.](StoreWriter|StoreLock|Checkpoints|OutputFolder|Replacement)([$].*)?";
    noClasses()
        .that()
        .haveNameNotMatching(others)
        .and()
        .doNotBelongToAnyOf(Vacuum.class)
        .should()
        .accessTargetWhere(
            JavaAccess.Predicates.target(name("delete"))
                .and(JavaAccess.Predicates.targetOwner(type(Storage.class))))
        .check(CLASSES);
    noClasses()
        .that()
        .haveNameMatching(others)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..store.visits")
        .orShould()
        .callMethod(Store.class, "visits")
        .orShould()
        .callMethod(Store.class, "earlierVisits")
        .check(CLASSES);
    noClasses()
        .that()
        .doNotBelongToAnyOf(TableFiles.class)
        .should()
        .accessField(SaveMode.class, "Overwrite")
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
