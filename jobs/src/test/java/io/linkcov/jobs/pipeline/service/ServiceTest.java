package io.linkcov.jobs.pipeline.service;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.ScheduledCity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tables that count the service, against plain SQL on the log. */
class ServiceTest {
  @TempDir Path folder;

  private Result prepare(ScheduledCity city, Path log) throws IOException {
    return linkcov(
            "prepare",
            "--input",
            log,
            "--gtfs",
            city.feed(folder),
            "--store",
            folder.resolve("store"))
        .succeeded();
  }

  @Test
  void headwaysAndDatesEqualAPlainCount() throws IOException {
    ScheduledCity city = new ScheduledCity(5);
    city.trips("X", "week", trips -> trips.count = 12);
    // A short turn that leaves two minutes behind, and so is bunched.
    city.trips(
        "X",
        "week",
        trips -> {
          trips.firstMinute = 602;
          trips.lastStop = 4;
          trips.count = 4;
        });
    Path log = city.log(folder.resolve("log.csv"));
    prepare(city, log);
    Results run = Results.newest(folder.resolve("store"));
    assertThat(
            run.rows(
                "SELECT stop_id, headways, round(mean, 3), round(wait, 3), round(bunched, 3) FROM"
                    + " headways ORDER BY 1"))
        .hasSize(9)
        .isEqualTo(
            run.rows(
                """
                WITH passed AS (SELECT stop_id, coalesce(departure_time, arrival_time) AS time FROM '%s'),
                  gaps AS (SELECT stop_id, epoch(time - lag(time) OVER (PARTITION BY stop_id, time::DATE ORDER BY time)) AS h, hour(time) AS hour FROM passed)
                SELECT stop_id, count(h), round(avg(h), 3), round(sum(h * h) / sum(h) / 2, 3), round(avg((h < 300)::INT), 3) FROM gaps GROUP BY 1 ORDER BY 1
                """
                    .formatted(log)));
    assertThat(
            run.rows(
                "SELECT DISTINCT trips_scheduled, trips_seen, count(*) FROM route_days GROUP BY"
                    + " ALL"))
        .containsExactly("16|16|5");
    assertThat(run.number("SELECT count(*) FROM stop_visits"))
        .isEqualTo(Files.readAllLines(log).size() - 1);
    assertThat(run.number("SELECT sum(on_time * visits) FROM route_days"))
        .isCloseTo(
            run.number(
                "SELECT count(*) FROM stop_visits WHERE timepoint AND delay BETWEEN -60 AND 300"),
            within(1e-6));
  }

  @Test
  void aRouteThatIsGoneFromTheNewestDateRaisesTheAlarmAndLosesItsWaits() throws IOException {
    ScheduledCity city = new ScheduledCity(4);
    List.of("X", "Y", "Z").forEach(route -> city.trips(route, "week", trips -> {}));
    Path log = city.log(folder.resolve("log.csv"));
    Files.write(
        log,
        Files.readAllLines(log).stream()
            .filter(row -> !row.matches("Y,.*2026-03-05.*|Z,0,Z-week-600-[14],.*"))
            .toList());
    assertThat(prepare(city, log).err())
        .contains("1 route had under half of the usual trips: Y (0 of about 8)");
    Results run = Results.newest(folder.resolve("store"));
    assertThat(run.alarms()).containsExactly("route_missing");
    assertThat(
            run.rows(
                "SELECT trips_scheduled, trips_seen FROM route_days WHERE route_id = 'Y' AND"
                    + " service_date = '2026-03-05'"))
        .containsExactly("8|0");
    assertThat(run.rows("SELECT DISTINCT coverage, wait FROM headways WHERE route_id = 'Z'"))
        .containsExactly("0.75|null");
    assertThat(run.notices()).contains("headways_incomplete|1");
  }
}
