package io.linkcov.jobs.pipeline.prepare;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.ScheduledCity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A log with scheduled times at every fourth stop, run alone and beside a feed. */
class RowsTimetableTest {
  /** The seconds that the log allows for a link, by service. The feed allows 140 but on "old". */
  private static final Map<String, Integer> ALLOWED =
      Map.of("week", 140, "friday", 140, "new", 140, "old", 110, "revised", 165);

  @TempDir static Path folder;
  private static Results alone;
  private static Results withFeed;

  @BeforeAll
  static void runBoth() throws IOException {
    ScheduledCity city = new ScheduledCity(19);
    city.service("revised", "1111100", "2026-02-01", "2026-04-30");
    city.service("friday", "0000100", "2026-02-01", "2026-04-30");
    city.service("old", "1111100", "2026-02-01", "2026-03-17");
    city.service("new", "1111100", "2026-03-18", "2026-04-30");
    city.trips("agrees", "week", t -> {});
    city.trips("differs", "revised", t -> {});
    city.trips("retimed", "old", t -> t.allowed = 110);
    city.trips("retimed", "new", t -> {});
    city.trips(
        "owl",
        "friday",
        t -> {
          t.firstMinute = 1439;
          t.count = 1;
          t.late = 200;
        });
    Path log = city.log(folder.resolve("log.csv"));
    Files.write(log, Files.readAllLines(log).stream().map(RowsTimetableTest::scheduled).toList());
    linkcov("run", "--input", log, "--store", folder.resolve("alone"), Commands.SHORT).succeeded();
    alone = Results.latest(folder.resolve("alone")).reconciled();
    linkcov(
            "run",
            "--input",
            log,
            "--gtfs",
            city.feed(folder),
            "--store",
            folder.resolve("both"),
            Commands.SHORT)
        .succeeded();
    withFeed = Results.latest(folder.resolve("both")).reconciled();
  }

  private static String scheduled(String row) {
    if (row.startsWith("route_id")) {
      return row + ",scheduled_departure_time";
    }
    String[] cells = row.split(",", -1);
    String[] id = cells[2].split("-", -1);
    int stop = Integer.parseInt(cells[4].substring(cells[0].length()));
    long due =
        60L * Integer.parseInt(id[2])
            + 1800L * Integer.parseInt(id[3])
            + (long) stop * ALLOWED.get(id[1]);
    return row + (stop % 4 == 0 ? ",%tT".formatted(LocalTime.MIDNIGHT.plusSeconds(due)) : ",");
  }

  private static List<String> stretches(Results run, String route) {
    return run.rows(
        "SELECT DISTINCT first_link, last_link, scheduled FROM running_times WHERE route_id = '"
            + route
            + "' ORDER BY ALL");
  }

  @Test
  void aFeedThatAgreesAddsTheTimingPointsThatTheRowsLack() {
    assertThat(stretches(alone, "agrees")).containsExactly("1|4|560.0", "1|8|1120.0", "5|8|560.0");
    assertThat(stretches(withFeed, "agrees")).contains("1|2|280.0", "1|8|1120.0", "7|8|280.0");
  }

  @Test
  void theRowsWinOverAFeedThatDiffers() {
    assertThat(stretches(withFeed, "differs"))
        .containsExactly("1|4|660.0", "1|8|1320.0", "5|8|660.0");
  }

  @Test
  void aBusThatIsDueBeforeMidnightAndLeavesAfterItBelongsToThatDay() {
    for (Results run : List.of(alone, withFeed)) {
      assertThat(
              run.rows(
                  "SELECT service_date, scheduled_start FROM observations WHERE route_id = 'owl'"
                      + " AND NOT borrowed ORDER BY ALL LIMIT 1"))
          .singleElement()
          .asString()
          .matches("2026-03-06\\|2026-03-06.23:59.*");
    }
  }

  @Test
  void newRunningTimesUnderTheSameDeparturesAreAnotherTimetable() {
    for (Results run : List.of(alone, withFeed)) {
      assertThat(stretches(run, "retimed")).contains("1|8|1120.0").doesNotContain("1|8|880.0");
      assertThat(run.rows("SELECT route_id FROM notices WHERE code = 'timetable_changed'"))
          .containsExactly("retimed");
    }
  }

  @Test
  void aRunWithOnlyTheSecondReleasesHalfHoursKeepsItsScheduledTimes() throws IOException {
    Path store = folder.resolve("older");
    linkcov(
            "prepare",
            "--input",
            folder.resolve("log.csv"),
            "--store",
            store,
            "--set=logs.keep.route_id=differs",
            Commands.SHORT)
        .succeeded();
    FileUtils.deleteDirectory(Results.newest(store).folder().resolve("scheduled_trips").toFile());
    Files.delete(Results.newest(store).folder().resolve("_tables.json"));
    linkcov("estimate", "--store", store).succeeded();
    assertThat(stretches(Results.latest(store), "differs"))
        .containsExactly("1|4|660.0", "1|8|1320.0", "5|8|660.0");
  }
}
