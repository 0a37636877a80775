package io.linkcov.jobs.store.visits;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.store.EmptyingCommitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.RuntimeConfig;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No write erases stored visits, and no run goes on unawares where something else has. */
class LostVisitsTest {
  @TempDir static Path city;
  private static Path logs;
  private static List<String> whole;

  @TempDir Path store;

  @BeforeAll
  static void publishTwoDays() throws IOException {
    linkcov("simulate", "--output", city, "--routes", 1, "--links", 4, "--days", 2, "--trips", 10)
        .succeeded();
    logs = city.resolve("logs");
    linkcov("run", "--input", logs, "--store", city.resolve("store"), Commands.SHORT).succeeded();
    whole = Results.latest(city.resolve("store")).observations();
  }

  @BeforeEach
  void copyTheStore() throws IOException {
    FileUtils.copyDirectory(city.resolve("store").toFile(), store.toFile());
  }

  private Result prepare(Path input, Object... flags) {
    return linkcov("prepare", "--input", input, "--store", store, List.of(flags));
  }

  private Path mondaysFile() {
    return FileUtils.listFiles(
            store.resolve("visits/service_date=2026-03-02").toFile(),
            new String[] {"parquet"},
            true)
        .iterator()
        .next()
        .toPath();
  }

  /** Without the cache, each task makes its file system anew, as a real executor does. */
  @Test
  void aCommitterThatEmptiesItsFolderOnARemoteStoreErasesNothing(@TempDir Path remote)
      throws IOException {
    Map<String, String> settings =
        Map.of(
            "spark.sql.parquet.output.committer.class",
            EmptyingCommitter.class.getName(),
            "fs.faulty.impl.disable.cache",
            "true");
    RuntimeConfig spark = Commands.cluster().session().conf();
    settings.forEach(spark::set);
    try {
      for (String day : List.of("2026-03-02.csv", "2026-03-03.csv")) {
        linkcov("prepare", "--input", logs.resolve(day), "--store", "faulty://" + remote)
            .succeeded();
      }
    } finally {
      settings.keySet().forEach(spark::unset);
    }
    assertThat(Results.newest(remote).reconciled().observations()).isEqualTo(whole);
  }

  @Test
  void aDamagedOrMissingFileStopsTheRunUntilItsLogIsReadAgain() throws IOException {
    Path file = Files.writeString(mondaysFile(), "PAR1");
    assertThat(prepare(logs).refusal()).contains(file + " is not a whole Parquet file");
    Files.delete(file);
    assertThat(prepare(logs, "--window", 1).refusal())
        .contains("holds 0 visits for 2026-03-02", "2026-03-02.csv", "--recover-visits")
        .doesNotContain("2026-03-03");

    prepare(logs, "--recover-visits").succeeded();
    Results recovered = Results.newest(store).reconciled();
    assertThat(recovered.observations()).isEqualTo(whole);
    assertThat(recovered.count("new_files")).isEqualTo(1);
  }

  @Test
  void visitsWhoseLogIsGoneAreGivenUpAloudAndComeBackWithIt() throws IOException {
    Files.delete(mondaysFile());
    assertThat(prepare(logs.resolve("2026-03-03.csv"), "--recover-visits").succeeded().err())
        .contains("2026-03-02.csv is not in the input, so the store keeps 0 of its");
    assertThat(
            Results.newest(store)
                .reconciled()
                .rows("SELECT DISTINCT service_date FROM observations"))
        .containsExactly("2026-03-03");

    prepare(logs).succeeded();
    assertThat(Results.newest(store).reconciled().observations()).isEqualTo(whole);
  }

  @Test
  void theLossOfAllVisitsWithTheirCatalogIsNoticed() throws IOException {
    FileUtils.deleteDirectory(store.resolve("visits").toFile());
    assertThat(prepare(logs).refusal()).contains("has lost log files", "--recover-visits");
    prepare(logs, "--recover-visits").succeeded();
    assertThat(Results.newest(store).reconciled().observations()).isEqualTo(whole);
  }

  @Test
  void anOlderCatalogDoesNotSweepAwayNewerVisits() throws IOException {
    Files.writeString(
        store.resolve("visits/_catalog.json"), "{\"sources\":[],\"batches\":{},\"next_number\":1}");
    assertThat(prepare(logs).refusal()).contains("older one");
    assertThat(mondaysFile()).isNotEmptyFile();
  }

  @ParameterizedTest
  @ValueSource(strings = {"_catalog.json", "_catalog"})
  void visitsOutliveTheirCatalogThoughTheirLogsAreGone(String part, @TempDir Path empty)
      throws IOException {
    FileUtils.forceDelete(store.resolve("visits").resolve(part).toFile());
    assertThat(prepare(empty).refusal()).contains("its catalog is missing", "--recover-visits");

    prepare(empty, "--recover-visits").succeeded();

    assertThat(Results.newest(store).reconciled().observations()).isEqualTo(whole);
  }

  @Test
  void statusMissesNoTableAndNoPartOfOne() throws IOException {
    Path run = Results.latest(store).folder();
    assertThat(linkcov("status", "--store", store).out()).doesNotStartWith("missing");
    FileUtils.forceDelete(run.resolve("scheduled_times").toFile());
    FileUtils.forceDelete(
        FileUtils.listFiles(run.resolve("observations").toFile(), new String[] {"parquet"}, true)
            .iterator()
            .next());

    assertThat(linkcov("status", "--store", store).out())
        .startsWith("missing:")
        .contains("observations, scheduled_times");
    assertThat(linkcov("sql", "--store", store, "SELECT * FROM scheduled_times").refusal())
        .contains("scheduled_times is missing");
  }
}
