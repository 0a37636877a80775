package io.linkcov.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.release.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;

/**
 * An agency's first night with this release: a store of format 1 gets a new day and a feed, and
 * {@code timetable} proposes new times from it. In one JVM on local disk, that gives these results.
 */
record Upgrade(Path folder, Results run, Results proposal) {
  /** Runs a command, which must succeed. */
  interface Runner {
    void run(List<Object> words) throws Exception;
  }

  static Upgrade in(Path folder) throws Exception {
    Path given = folder.resolve("given");
    Fixtures.unpack("store-format-1.zip", given.resolve("store"));
    Commands.linkcov(
            "simulate",
            "--output",
            given.resolve("city"),
            "--timetable",
            "--routes=2",
            "--links=4",
            "--trips=36",
            "--days=3")
        .succeeded();
    Path local = folder.resolve("local");
    FileUtils.copyDirectory(given.toFile(), local.toFile());
    night(local.toString(), words -> Commands.linkcov(words).succeeded());
    return new Upgrade(
        folder, Results.latest(local.resolve("store")), new Results(local.resolve("proposal")));
  }

  private static void night(String root, Runner runner) throws Exception {
    List<Object> inputs = List.of("--store", root + "/store", "--gtfs", root + "/city/gtfs");
    runner.run(
        List.of(
            "run", "--input", root + "/city/logs/2026-03-04.csv", inputs, Commands.SHORT_CHAINS));
    runner.run(List.of("timetable", "--output", root + "/proposal", inputs));
  }

  /** Does the same in a new folder, which must give the same results to their last digit. */
  void assertRepeats(Storage storage, String root, Runner runner) throws Exception {
    storage.copy(storage.resolve("file://" + folder.resolve("given")), storage.resolve(root));
    assertThat(storage.readText(storage.resolve(root + "/store/format"))).contains("1\n");

    night(root, runner);

    Path copy = Files.createTempDirectory(folder, "fetched").resolve("all");
    storage.copy(storage.resolve(root), storage.resolve("file://" + copy));
    assertThat(copy.resolve("store/format")).hasContent("3");
    Results found = Results.latest(copy.resolve("store")).reconciled();
    assertThat(found.rows("SELECT DISTINCT service_date FROM observations")).hasSize(3);
    assertThat(found.observations()).isEqualTo(run.observations());
    assertThat(found.numbers()).isEqualTo(run.numbers());
    for (String table : List.of("trip_times", "time_bands")) {
      String all = "FROM " + table + " ORDER BY ALL";
      assertThat(new Results(copy.resolve("proposal")).rows(all))
          .isNotEmpty()
          .isEqualTo(proposal.rows(all));
    }
    assertThat(copy.resolve("proposal").toFile().list())
        .containsExactlyInAnyOrder(proposal.folder().toFile().list());
    assertThat(copy.resolve("proposal/time_bands.csv"))
        .hasSameTextualContentAs(proposal.folder().resolve("time_bands.csv"));
  }
}
