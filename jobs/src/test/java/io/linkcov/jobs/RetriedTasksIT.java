package io.linkcov.jobs;

import static io.linkcov.jobs.Commands.SHORT_CHAINS;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.store.Table;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Work that Spark does again counts once. */
class RetriedTasksIT {
  @Test
  @Tag(Commands.SLOW)
  void everyTableEqualsThatOfACleanRun(@TempDir Path folder) throws Exception {
    Commands.linkcov(
            "simulate",
            "--output",
            folder,
            "--timetable",
            "--routes=12",
            "--links=4",
            "--trips=12",
            "--days=2")
        .succeeded();
    List<Object> run =
        List.of(
            "run",
            "--input",
            folder.resolve("logs"),
            "--gtfs",
            folder.resolve("gtfs"),
            SHORT_CHAINS);

    Result retried =
        Launcher.linkcov(
                run,
                "--store",
                folder.resolve("retried"),
                "--master=local[1,3]",
                "--conf=spark.plugins=" + FailingTasks.class.getName(),
                "--conf=spark.shuffle.spill.numElementsForceSpillThreshold=500")
            .withClasses(folder.resolve("classes"), "io/linkcov/jobs/FailingTasks.class")
            .run()
            .succeeded();
    Commands.linkcov(run, "--store", folder.resolve("clean")).succeeded();

    assertThat(retried.err().lines().filter(line -> line.startsWith("Failing")))
        .hasSizeGreaterThan(40);
    assertThat(retried.err()).doesNotContain("no report");
    for (Table table : Table.ofRun()) {
      String all =
          "SELECT * "
              + (table == Table.FITS ? "EXCLUDE (seconds)" : "")
              + " FROM "
              + table.id()
              + " ORDER BY ALL";
      assertThat(Results.latest(folder.resolve("retried")).rows(all))
          .as(table.id())
          .isEqualTo(Results.latest(folder.resolve("clean")).rows(all));
    }
  }
}
