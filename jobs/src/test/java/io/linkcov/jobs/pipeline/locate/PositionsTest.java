package io.linkcov.jobs.pipeline.locate;

import static io.linkcov.jobs.Commands.SHORT;
import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.jobs.Results;
import io.linkcov.jobs.SnapshotFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole commands on a simulated route's positions, against its stop log and its truth. */
class PositionsTest {
  @TempDir static Path city;
  @TempDir Path folder;
  private static Path feed;
  private static Path firstDay;
  private static Path lastDay;
  private static Results fitted;

  @BeforeAll
  static void simulateAndRun() throws IOException {
    linkcov(
            "simulate",
            "--output",
            city,
            "--routes=1",
            "--links=6",
            "--days=3",
            "--trips=60",
            "--skip=0",
            "--positions")
        .succeeded();
    feed = city.resolve("gtfs");
    firstDay = city.resolve("positions/2026-03-02.csv");
    lastDay = city.resolve("positions/2026-03-04.csv");
    linkcov(
            "run",
            "--input",
            city.resolve("positions"),
            "--gtfs",
            feed,
            "--store",
            city.resolve("store"),
            "--set=periods=day 00:00",
            SHORT)
        .succeeded();
    fitted = Results.latest(city.resolve("store")).reconciled();
  }

  private Results prepare(String store, Object... inputs) throws IOException {
    linkcov(
            "prepare",
            Stream.of(inputs).map(input -> List.of("--input", input)).toList(),
            "--gtfs",
            feed,
            "--store",
            folder.resolve(store))
        .succeeded();
    return Results.newest(folder.resolve(store)).reconciled();
  }

  @Test
  void aRunRecoversTheTruth() throws IOException {
    String links =
        " FROM link_times f JOIN (FROM read_csv('"
            + city.resolve("true-link-times.csv")
            + "', types = {route_id: VARCHAR, direction: VARCHAR})) t USING (route_id, direction,"
            + " link)";
    assertThat(fitted.count("trips")).isEqualTo(360);
    // Positions may cost a mean 2%, and a sample of 180 trips a further 1%.
    assertThat(fitted.number("SELECT avg(abs(f.mean / t.mean - 1))" + links)).isLessThan(0.03);
    assertThat(fitted.number("SELECT avg(f.sd / t.sd)" + links)).isCloseTo(1, within(0.15));
    // The truth is 0.3. These links vary by only 13 s, so the error of their times weakens it much.
    assertThat(fitted.number("SELECT avg(correlation) FROM correlations WHERE link_b = link_a + 1"))
        .isBetween(0.1, 0.35);
    assertThat(fitted.rows("SELECT DISTINCT len(shifts) = len(spans) FROM observations"))
        .containsExactly("true");
    assertThat(
            fitted.rows(
                "SELECT from_name FROM links WHERE link = 1 AND direction = '0' AND from_lat > 0"))
        .containsExactly("Street 1 / Cross 1");
  }

  @Test
  void snapshotsThatArriveOverTwoNightsGiveWhatOneNightGives() throws IOException {
    Path all = folder.resolve("all");
    SnapshotFiles.write(firstDay, all);
    Path inbox = Files.createDirectory(folder.resolve("inbox"));
    List<Path> files;
    try (Stream<Path> listed = Files.list(all)) {
      files = listed.sorted().toList();
    }
    Results nightly = null;
    for (List<Path> night : List.of(files.subList(0, 200), files.subList(200, files.size()))) {
      for (Path file : night) {
        Files.copy(file, inbox.resolve(file.getFileName()));
      }
      Files.writeString(inbox.resolve(night.size() + ".pb"), "<html>Bad Gateway</html>");
      nightly = prepare("nightly", inbox);
      assertThat(nightly.count("new_files")).isEqualTo(night.size() + 1);
    }
    assertThat(nightly.count("trips")).isEqualTo(120);
    assertThat(nightly.notices()).contains("broken_snapshot|2");
    assertThat(nightly.observations()).isEqualTo(prepare("once", all).observations());
  }

  @Test
  void stopVisitsWinOverPositionsOfTheSameTrips() throws IOException {
    Path log = city.resolve("logs/2026-03-02.csv");
    Path renamed =
        Files.writeString(
            folder.resolve("own ids.csv"), Files.readString(log).replace(",1-0-2026", ",own-2026"));
    Results both = prepare("both", renamed, firstDay, lastDay);
    assertThat(
            both.rows(
                "SELECT service_date, shifts IS NULL, count(*) FROM observations GROUP BY ALL ORDER"
                    + " BY ALL"))
        .containsExactly("2026-03-02|true|120", "2026-03-04|false|120");
    assertThat(both.notices()).anyMatch(notice -> notice.startsWith("logged_too|"));
  }

  @Test
  void tidesPositionsTakeTheirTripsFromTripsPerformed() throws IOException {
    Path tides = Files.createDirectory(folder.resolve("tides"));
    String positions = "read_csv('" + firstDay + "')";
    fitted.rows(
        "COPY (SELECT row_number() OVER () AS location_ping_id, to_timestamp(timestamp) AS"
            + " event_timestamp, 'p' || trip_id AS trip_id_performed, vehicle_id, latitude,"
            + " longitude FROM "
            + positions
            + ") TO '"
            + tides.resolve("vehicle_locations.parquet")
            + "';COPY (SELECT DISTINCT '2026-03-02' AS service_date, 'p' || trip_id AS"
            + " trip_id_performed, trip_id AS trip_id_scheduled, vehicle_id, if(trip_id LIKE '%-1',"
            + " 'Deadhead', 'In service') AS trip_type FROM "
            + positions
            + ") TO '"
            + tides.resolve("trips_performed.csv")
            + "'; SELECT 1");
    Results run = prepare("tides store", tides);
    assertThat(run.count("trips")).isEqualTo(118);
    assertThat(run.notices()).contains("in_feed|118");
  }

  @Test
  void positionsNeedAFeedAndAreReadOnceItComes() throws IOException {
    List<Object> bare = List.of("prepare", "--input", firstDay, "--store", folder.resolve("store"));
    assertThat(linkcov(bare).refusal()).contains("held positions", "--gtfs FEED");
    assertThat(prepare("store", firstDay).count("trips")).isEqualTo(120);
    assertThat(linkcov(bare).refusal()).contains("The store has GPS positions");
    assertThat(prepare("store", firstDay).count("trips")).isEqualTo(120);
  }

  @Test
  void sparsePositionsAreWarnedOf() {
    linkcov(
            "simulate",
            "--output",
            folder,
            "--routes=1",
            "--links=6",
            "--days=1",
            "--trips=10",
            "--positions=140")
        .succeeded();
    assertThat(
            linkcov(
                    "prepare",
                    "--input",
                    folder.resolve("positions"),
                    "--gtfs",
                    folder.resolve("gtfs"),
                    "--store",
                    folder.resolve("store"))
                .succeeded()
                .err())
        .contains("sparse_positions", "a position every 140 s");
  }

  @Test
  void aForecastKnowsNoLaterPosition() throws IOException {
    long moment = Instant.parse("2026-03-04T12:03:00Z").getEpochSecond();
    Path all = folder.resolve("all");
    SnapshotFiles.write(lastDay, all);
    // The snapshot of 12:04 has reports from before 12:03, which nobody had yet.
    Path soFar = Files.createDirectory(folder.resolve("so far"));
    for (long time = moment - 60; time > moment - 86_400; time -= 120) {
      if (Files.exists(all.resolve(time + ".pb"))) {
        Files.copy(all.resolve(time + ".pb"), soFar.resolve(time + ".pb"));
      }
    }
    List<List<String>> forecasts = new ArrayList<>();
    for (Path input : List.of(all, soFar)) {
      linkcov(
              "forecast",
              "--store",
              city.resolve("store"),
              "--input",
              input,
              "--gtfs",
              feed,
              "--at=12:03",
              "--output",
              folder.resolve("ahead"))
          .succeeded();
      forecasts.add(new Results(folder.resolve("ahead")).rows("FROM forecasts ORDER BY ALL"));
    }
    assertThat(forecasts.get(0)).isNotEmpty().isEqualTo(forecasts.get(1));
  }

  @Test
  void evaluateAndInspectTakePositions() {
    linkcov(
            "evaluate",
            "--store",
            city.resolve("store"),
            "--input",
            lastDay,
            "--gtfs",
            feed,
            "--output",
            folder)
        .succeeded();
    assertThat(new Results(folder).number("SELECT sum(trips) FROM scores WHERE method = 'default'"))
        .isEqualTo(120);
    assertThat(linkcov("inspect", "--input", lastDay, "--gtfs", feed).succeeded().out())
        .contains("vehicle positions", "time-zone Etc/UTC", "2,000 of those have a trip id");
  }
}
