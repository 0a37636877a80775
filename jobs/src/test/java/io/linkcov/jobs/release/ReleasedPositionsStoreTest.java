package io.linkcov.jobs.release;

import static io.linkcov.jobs.Commands.SHORT;
import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The store that commit 12b9d78 wrote from a day of stop logs and a day of positions. */
class ReleasedPositionsStoreTest {
  @TempDir Path folder;
  private Path store;
  private Results released;

  @BeforeEach
  void unpack() throws IOException {
    store = Fixtures.unpack("store-format-1-positions.zip", folder.resolve("store"));
    released = Results.latest(store);
  }

  @Test
  void itIsReportedAndForecastsWhatTheReleaseDid() throws IOException {
    Path live =
        Files.writeString(
            folder.resolve("live.csv"),
            """
            route_id,direction,trip_id,stop_id,arrival_time
            1,0,t,1000,2026-03-04 12:00:00
            1,0,t,1001,2026-03-04 12:02:30
            1,0,u,1001,2026-03-04 11:55:00
            1,0,u,1002,2026-03-04 11:58:30
            """);

    linkcov("report", "--store", store).succeeded();
    linkcov("forecast", "--store", store, "--input", live, "--output", folder.resolve("ahead"))
        .succeeded();

    assertThat(released.folder().resolve("report/index.html")).isNotEmptyFile();
    assertThat(
            new Results(folder.resolve("ahead"))
                .rows(
                    "SELECT trip_id, link, round(remaining_mean, 4), round(remaining_p95, 4) FROM"
                        + " forecasts ORDER BY ALL"))
        .containsExactly(
            "t|2|128.386|161.3888",
            "t|3|276.2309|330.6452",
            "t|4|357.2431|424.3959",
            "u|3|150.025|190.9936",
            "u|4|231.4083|285.7576");
  }

  @Test
  void itsVisitsAndPositionsGiveTheirTripsBesideANewDay() throws IOException {
    Path city = folder.resolve("city");
    linkcov(
            "simulate",
            "--output",
            city,
            "--routes=2",
            "--links=4",
            "--trips=24",
            "--days=3",
            "--positions=60")
        .succeeded();

    linkcov(
            "run",
            "--input",
            city.resolve("logs/2026-03-04.csv"),
            "--gtfs",
            city.resolve("gtfs"),
            "--store",
            store,
            SHORT)
        .succeeded();

    assertThat(
            Results.latest(store)
                .reconciled()
                .rows(
                    "SELECT service_date, count(*) FROM observations WHERE NOT borrowed GROUP BY 1"
                        + " ORDER BY 1"))
        .containsExactly("2026-03-02|96", "2026-03-03|96", "2026-03-04|96");
  }
}
