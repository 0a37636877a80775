package io.linkcov.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Two days of a small city's logs, and the results that they give in one JVM on local disk. */
record Reference(Path folder, Path logs, Results results) {
  static Reference in(Path folder) throws IOException {
    Path logs = Commands.simulate(folder.resolve("city"), 2, 30);
    Path store = folder.resolve("reference");
    Commands.linkcov("run", "--input", logs, "--store", store, Commands.SHORT_CHAINS).succeeded();
    return new Reference(folder, logs, Results.latest(store));
  }

  void upload(Storage storage, String day, String target) throws IOException {
    storage.write(
        storage.resolve(target + "/" + day + ".csv"),
        Files.readAllBytes(logs.resolve(day + ".csv")));
  }

  /** Fetches a store's latest run, which must have these results to their last digit. */
  void assertSameAs(Storage storage, String store) throws IOException {
    String id = storage.readText(storage.resolve(store + "/LATEST")).orElseThrow().strip();
    Path copy = Files.createTempDirectory(folder, "fetched").resolve(id);
    storage.copy(storage.resolve(store + "/runs/" + id), storage.resolve("file://" + copy));
    Results found = new Results(copy).reconciled();
    assertThat(found.observations()).isEqualTo(results.observations());
    assertThat(found.numbers()).isEqualTo(results.numbers());
    assertThat(copy.resolve("report/index.html")).exists();
  }
}
