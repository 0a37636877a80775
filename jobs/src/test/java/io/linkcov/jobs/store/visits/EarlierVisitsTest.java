package io.linkcov.jobs.store.visits;

import static io.linkcov.jobs.Commands.SHORT;
import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.SmallLogs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whatever takes visits out of use leaves them to be had back. The store starts with three days.
 */
class EarlierVisitsTest {
  @TempDir static Path first;
  @TempDir Path folder;
  private static Path logs;
  private static List<String> whole;
  private Path store;
  private Path nothing;

  @BeforeAll
  static void prepareThreeDays() throws IOException {
    logs = first.resolve("logs");
    for (int day = 0; day < 3; day++) {
      SmallLogs.write(log(day), SmallLogs.rows(day));
    }
    linkcov("prepare", "--input", logs, "--store", first.resolve("store")).succeeded();
    whole = Results.newest(first.resolve("store")).observations();
  }

  @BeforeEach
  void copyTheStore() throws IOException {
    store = folder.resolve("store");
    nothing = Files.createDirectory(folder.resolve("nothing"));
    FileUtils.copyDirectory(first.resolve("store").toFile(), store.toFile());
  }

  private static Path log(int day) {
    return logs.resolve(day + ".csv");
  }

  private Result prepare(Path input, Object... flags) {
    return linkcov("prepare", "--input", input, "--store", store, List.of(flags));
  }

  private Result change(int day, String rows) throws IOException {
    return prepare(SmallLogs.write(log(day), rows)).succeeded();
  }

  private Results newest() throws IOException {
    return Results.newest(store).reconciled();
  }

  private List<String> keptDates() {
    return new Results(folder)
        .rows(
            "SELECT DISTINCT regexp_extract(file, 'date=(.{10})', 1) FROM glob('"
                + store
                + "/earlier-visits/**/*.parquet') ORDER BY 1");
  }

  @Test
  void aCatalogIsTheSameInAnyOrderAndRefusedWhereItCannotBeUnderstood() throws IOException {
    Path file = store.resolve("visits/_catalog.json");
    ObjectMapper json = new ObjectMapper();
    Map<?, ?> catalog = json.readValue(file.toFile(), TreeMap.class);
    String sorted = json.writerWithDefaultPrettyPrinter().writeValueAsString(catalog);
    for (String damaged :
        List.of(
            "",
            "null",
            "[]",
            "{}",
            "{\"next_number\":5}",
            sorted + "{}",
            sorted.replace("segments", "Segments"),
            sorted.replace("pruned_before", "pruned"),
            sorted.replace("\"seal\" :", "\"seal\" : null, \"was\" :"),
            "{\"sources\":[],\"batches\":{},\"next_number\":5}",
            "{\"segments\":null,\"days\":{},\"earlier\":[],\"next_number\":5}")) {
      Files.writeString(file, damaged);
      assertThat(prepare(nothing).refusal()).as(damaged).contains("--recover-visits");
    }
    Files.writeString(file, sorted);

    assertThat(prepare(nothing, "--window=9").succeeded().err())
        .doesNotContain("Migrating", "Warning");
    assertThat(newest().observations()).isEqualTo(whole);
    assertThat(keptDates()).isEmpty();
  }

  @Test
  void aVersionWithEveryRowOfTheOldOneLeavesNoCopy() throws IOException {
    change(0, SmallLogs.rows(2, 0, 0) + SmallLogs.rows(3, 0, 0) + SmallLogs.rows(1, 0, 0));

    assertThat(keptDates()).isEmpty();
    assertThat(newest().count("trips")).isEqualTo(42);
  }

  @Test
  void repeatedRowsDoNotHideThatAFileLostARoute() throws IOException {
    assertThat(change(0, SmallLogs.rows(1, 0, 0).repeat(2)).err())
        .contains("now gives 18 visits on 2026-03-02, and gave 36");
    assertThat(newest().alarms()).containsExactly("shrunken_file");

    prepare(nothing, "--restore-visits", log(0)).succeeded();
    assertThat(newest().observations()).isEqualTo(whole);
    assertThat(newest().alarms()).isEmpty();
    assertThat(prepare(nothing, "--restore-visits", log(0)).refusal()).contains("keeps no earlier");
  }

  @Test
  void aCorrectionKeepsWhatItReplacedAndEitherVersionCanStay() throws IOException {
    change(1, SmallLogs.rows(1, 1, -60) + SmallLogs.rows(2, 1, 0));
    assertThat(newest().alarms()).isEmpty();
    assertThat(keptDates()).containsExactly("2026-03-03");
    List<String> corrected = newest().observations();

    String earlier = log(1) + " (earlier version 2)";
    assertThat(prepare(nothing, "--restore-visits", log(1)).succeeded().err())
        .contains(
            "conflicting_files: 6 visits",
            log(1) + ":4",
            earlier + ":4",
            "The first is used",
            "--withdraw-visits");
    prepare(nothing, "--withdraw-visits", earlier).succeeded();

    assertThat(newest().observations()).isEqualTo(corrected).isNotEqualTo(whole);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--restore-visits", "--recover-visits", "unlisted"})
  void prunedDatesComeBack(String way) throws IOException {
    linkcov(
            "run",
            "--input",
            nothing,
            "--store",
            store,
            "--set=retain-days=1",
            "--set=sampler.max-rhat=2")
        .succeeded();
    assertThat(keptDates()).containsExactly("2026-03-02");
    if (!way.equals("--restore-visits")) {
      FileUtils.deleteDirectory(store.resolve("earlier-visits").toFile());
      String monday = "visits/service_date=2026-03-02";
      FileUtils.copyDirectory(
          first.resolve("store").resolve(monday).toFile(), store.resolve(monday).toFile());
    }

    switch (way) {
      case "--restore-visits" -> prepare(nothing, way, log(0)).succeeded();
      case "--recover-visits" -> prepare(nothing, way).succeeded();
      default -> {
        String warning = prepare(nothing).succeeded().err().lines().findFirst().orElseThrow();
        prepare(nothing, "--restore-visits", warning.split("--restore-visits ", -1)[1]).succeeded();
      }
    }

    assertThat(newest().observations()).isEqualTo(whole);
  }

  @Test
  void filesKeepTheirNamesAndEarlierVisitsWhenTheCatalogIsLost() throws IOException {
    change(1, SmallLogs.rows(1, 1, 0));
    Files.delete(store.resolve("visits/_catalog.json"));

    assertThat(prepare(nothing, "--recover-visits").succeeded().err())
        .contains("also keeps earlier visits of " + log(1));
    prepare(nothing, "--restore-visits", log(1)).succeeded();
    assertThat(newest().observations()).isEqualTo(whole);
    prepare(nothing, "--withdraw-visits", log(0)).succeeded();
    assertThat(newest().manifest().at("/dates/from").asText()).isEqualTo("2026-03-03");
  }

  @Test
  void visitsWhoseNamesAreLostGoByTheirNumbers() throws IOException {
    FileUtils.deleteDirectory(store.resolve("visits/_catalog").toFile());
    prepare(SmallLogs.write(log(0), SmallLogs.rows(0)), "--recover-visits").succeeded();

    assertThat(prepare(nothing, "--withdraw-visits", log(0)).succeeded().err())
        .contains("stay in use from recovered-log-1.");
    prepare(nothing, "--withdraw-visits", "recovered-log-1").succeeded();
    assertThat(newest().manifest().at("/dates/from").asText()).isEqualTo("2026-03-03");
    prepare(nothing, "--restore-visits", "recovered-log-1").succeeded();
    assertThat(newest().observations()).isEqualTo(whole);
  }

  @Test
  void onlyAPublishedRunDeletesThemAndOnlyAfterRetainRemoved() throws IOException {
    prepare(nothing, "--withdraw-visits", log(0), "--set=retain-removed=0s").succeeded();
    List<Object> run = List.of("run", "--input", nothing, "--store", store, SHORT);
    linkcov(run, "--set=retain-removed=0s", "--no-publish").succeeded();
    linkcov(run, "--set=retain-removed=1h").succeeded();
    assertThat(keptDates()).containsExactly("2026-03-02");

    linkcov(run, "--set=retain-removed=0s").succeeded();

    assertThat(keptDates()).isEmpty();
    assertThat(Results.latest(store).count("trips")).isEqualTo(24);
  }
}
