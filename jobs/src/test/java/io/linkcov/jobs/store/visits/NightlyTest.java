package io.linkcov.jobs.store.visits;

import static io.linkcov.jobs.Commands.SHORT;
import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One store through a run of nights. */
class NightlyTest {
  @TempDir Path folder;
  private Path days;
  private Path inbox;
  private Path store;

  @BeforeEach
  void simulateAWeek() throws IOException {
    days = Commands.simulate(folder.resolve("city"), 5, 14);
    inbox = Files.createDirectory(folder.resolve("inbox"));
    store = folder.resolve("store");
  }

  private Path arrive(int day) throws IOException {
    String name = "2026-03-0" + day + ".csv";
    return Files.copy(days.resolve(name), inbox.resolve(name));
  }

  private Results prepare(Object... flags) throws IOException {
    linkcov("prepare", "--input", inbox, "--store", store, List.of(flags)).succeeded();
    return Results.newest(store).reconciled();
  }

  @Test
  void lateCorrectedResentAndRotatedLogsGiveWhatAFreshStoreWould() throws IOException {
    Path monday = arrive(2);
    Path tuesday = arrive(3);
    arrive(5);
    prepare();

    Files.delete(monday);
    arrive(4);
    Files.copy(inbox.resolve("2026-03-05.csv"), inbox.resolve("sent again.csv"));
    List<String> corrected =
        Files.readAllLines(tuesday).stream()
            .filter(line -> !line.contains(",1-0-20260303-3,"))
            .toList();
    Files.write(tuesday, corrected);
    Files.write(days.resolve("2026-03-03.csv"), corrected);
    linkcov("run", "--input", inbox, "--store", store, SHORT).succeeded();
    Results nightly = Results.latest(store).reconciled();
    assertThat(nightly.count("new_files")).isEqualTo(3);
    assertThat(nightly.notices()).contains("replaced_file|1");
    assertThat(nightly.rows("SELECT count(*) FROM '" + store + "/visits/**/*.parquet'"))
        .containsExactly(String.valueOf(nightly.count("rows_read")));

    linkcov("run", "--input", days, "--store", folder.resolve("fresh"), "--to", "2026-03-05", SHORT)
        .succeeded();
    assertThat(nightly.numbers())
        .isEqualTo(Results.latest(folder.resolve("fresh")).reconciled().numbers());
  }

  @Test
  void unchangedFilesAreNotReadAgainUnlessTheirSettingsChange() throws IOException {
    Path monday = arrive(2);
    prepare();
    FileTime modified = Files.getLastModifiedTime(monday);
    byte[] original = Files.readAllBytes(monday);
    Files.setLastModifiedTime(Files.write(monday, new byte[original.length]), modified);
    assertThat(prepare("--routes", "1").count("new_files")).isZero();
    Files.setLastModifiedTime(Files.write(monday, original), modified);
    assertThat(prepare("--set", "time-zone=Asia/Shanghai").count("new_files")).isEqualTo(1);
  }

  @Test
  void aBadOrEmptiedFileLosesNothing() throws IOException {
    Path monday = arrive(2);
    List<String> before = prepare().observations();
    Files.writeString(monday, Files.readString(monday).replace("20260302, 1", "noon"));
    assertThat(linkcov("prepare", "--input", inbox, "--store", store).refusal())
        .contains("malformed");
    Files.writeString(monday, "");
    assertThat(linkcov("prepare", "--input", inbox, "--store", store).refusal())
        .contains("is now empty");
    Files.write(monday, Files.readAllLines(days.resolve("2026-03-02.csv")).subList(0, 1));
    assertThat(linkcov("prepare", "--input", inbox, "--store", store).refusal())
        .contains("2026-03-02.csv has changed and now gives no visit", "--withdraw-visits");
    Files.delete(monday);
    assertThat(prepare("--window", 9).observations()).isEqualTo(before);
  }

  @Test
  void aWindowEndsAtTheNewestRealDateAndKeepsTripsOverMidnightWhole() throws IOException {
    arrive(2);
    arrive(3);
    String header = "route_id,direction,trip_id,stop_id,arrival_time\n";
    Files.writeString(
        inbox.resolve("evening.csv"),
        header + "1,0,late,1001,2026-03-03 23:59:00\n1,0,clock,1000,2031-01-01 12:00:00\n");
    Files.writeString(
        inbox.resolve("small hours.csv"), header + "1,0,late,1002,2026-03-04 00:00:40\n");
    Results run = prepare("--window", 1);
    assertThat(run.rows("SELECT DISTINCT service_date FROM observations"))
        .containsExactly("2026-03-03");
    assertThat(
            run.rows(
                "SELECT spans[1].seconds FROM observations WHERE trip_id = 'late' AND NOT"
                    + " borrowed"))
        .containsExactly("100.0");
  }

  @Test
  void oldRunsAndVisitsArePrunedAndQuietNightsRaiseAlarms() throws IOException {
    List<Object> nightly =
        List.of(
            "run",
            "--input",
            inbox,
            "--store",
            store,
            "--window",
            2,
            "--set=retain-runs=2",
            "--set=retain-days=2",
            "--set=fits.min-trips=3",
            "--routes=2",
            SHORT);
    arrive(2);
    arrive(3);
    linkcov(nightly).succeeded();
    assertThat(Results.latest(store).alarms()).doesNotContain("no_new_logs", "few_trips");

    Result quiet = linkcov(nightly, "--fail-on-alarm");
    assertThat(quiet.status()).isEqualTo(1);
    assertThat(quiet.err()).contains("No new logs");
    assertThat(Results.latest(store).alarms()).contains("no_new_logs");

    arrive(4);
    Path thursday = arrive(5);
    Files.write(thursday, Files.readAllLines(thursday).subList(0, 200));
    assertThat(linkcov(nightly).succeeded().err()).contains("far fewer trips");
    assertThat(Results.latest(store).alarms()).contains("few_trips");
    assertThat(store.resolve("runs").toFile().list())
        .hasSize(2)
        .contains(Results.latest(store).folder().getFileName().toString());
    assertThat(store.resolve("visits/service_date=2026-03-02")).as("after an alarm").exists();

    Files.copy(days.resolve("2026-03-05.csv"), thursday, StandardCopyOption.REPLACE_EXISTING);
    linkcov(nightly, "--set=sampler.draws=auto", "--fail-on-alarm").succeeded();
    assertThat(store.resolve("visits/service_date=2026-03-02")).doesNotExist();
    assertThat(store.resolve("visits/service_date=2026-03-04")).exists();

    assertThat(prepare().manifest().at("/dates/from").asText())
        .as("with retention lifted")
        .isEqualTo("2026-03-02");
  }

  @Test
  void aCutFileRaisesAnAlarmAndItsVisitsCanBeHadBackOrWithdrawn() throws IOException {
    Path monday = arrive(2);
    arrive(3);
    List<String> whole = prepare().observations();

    Files.write(monday, Files.readAllLines(monday).subList(0, 100));
    Results cut = prepare();
    assertThat(cut.alarms()).containsExactly("shrunken_file");
    assertThat(cut.observations()).hasSizeLessThan(whole.size());

    Results restored = prepare("--restore-visits", monday);
    assertThat(restored.observations()).isEqualTo(whole);
    assertThat(restored.alarms()).isEmpty();

    Files.delete(monday);
    assertThat(
            prepare("--withdraw-visits", monday)
                .rows("SELECT DISTINCT service_date FROM observations"))
        .containsExactly("2026-03-03");
    assertThat(
            linkcov("prepare", "--input", inbox, "--store", store, "--restore-visits", days)
                .refusal())
        .contains("keeps no earlier visits");
  }

  @Test
  void aFleetWhoseClockIsYearsAheadMovesNoWindowAndRaisesAnAlarm() throws IOException {
    arrive(2);
    Files.writeString(
        inbox.resolve("rolled over.csv"),
        (Files.readString(days.resolve("2026-03-03.csv"))
                + Files.readString(days.resolve("2026-03-04.csv")))
            .replaceAll("2026030\\d,", "20451017,"));

    Results run = prepare("--window", 28, "--set=retain-days=90");

    assertThat(run.manifest().at("/dates/to").asText()).isEqualTo("2026-03-02");
    assertThat(run.notices()).contains("stray_date|1");
    assertThat(run.alarms()).containsExactly("stray_dates");
  }
}
