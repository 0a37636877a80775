package io.linkcov.jobs.input;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An untidy export, taken through the store and Spark. */
class ExportsTest {
  @TempDir Path folder;

  /** One agency's TIDES package. Trips 0 and 1 carry passengers, and trip 2 does not. */
  private static byte[] tides(String agency, int seconds) throws IOException {
    StringBuilder visits =
        new StringBuilder(
            "service_date,trip_id_performed,trip_stop_sequence,stop_id,actual_arrival_time\n");
    StringBuilder trips =
        new StringBuilder(
            "service_date,trip_id_performed,vehicle_id,trip_id_scheduled,route_id,trip_type\n");
    for (int trip = 0; trip < 3; trip++) {
      trips.append(
          "2026-03-23,%d,bus,%s-plan,NA,%s\n"
              .formatted(trip, agency, trip < 2 ? "In service" : "Pullin"));
      for (int stop = 0; stop < 3; stop++) {
        String id = agency + stop + (stop == 1 ? "-bay" + trip % 2 : "");
        visits.append(
            "2026-03-23,%d,%d,%s,%s\n"
                .formatted(
                    trip,
                    stop + 1,
                    id,
                    LocalDateTime.of(2026, 3, 23, 11 + trip, 0, 1)
                        .plusSeconds((long) stop * seconds)));
      }
    }
    return Reading.zip(
        "stop_visits.csv",
        visits,
        "trips_performed.csv",
        trips,
        "vehicles.csv",
        "vehicle_id,capacity_seated\nbus,40\n",
        "datapackage.json",
        "{}");
  }

  private Path feed(String agency) throws IOException {
    return Files.write(
        folder.resolve(agency + ".zip"),
        Reading.zip(
            "trips.txt", "trip_id,route_id,direction_id\n@-plan,@,0\n".replace("@", agency),
            "stop_times.txt",
                "trip_id,stop_id,stop_sequence\n@-plan,@0,1\n@-plan,@1-bay0,2\n@-plan,@2,3\n"
                    .replace("@", agency),
            "stops.txt",
                "stop_id,parent_station\n@1,\n@1-bay0,@1\n@1-bay1,@1\n".replace("@", agency)));
  }

  @Test
  void twoAgenciesPackagesTakeTheirRoutesFromTheirFeeds() throws IOException {
    Path logs =
        Files.write(
            folder.resolve("logs.zip"),
            Reading.zip("east.zip", tides("east", 70), "west.zip", tides("west", 95)));
    Path store = folder.resolve("store");
    assertThat(
            linkcov(
                    "prepare",
                    "--input",
                    logs,
                    "--store",
                    store,
                    "--gtfs",
                    feed("east"),
                    "--gtfs",
                    feed("west"))
                .succeeded()
                .out())
        .contains("matched 4 of 4 trip ids (100%), 2 of 2 routes (100%) and 6 of 6 stops (100%)");
    Results results = Results.newest(store).reconciled();
    assertThat(
            results.rows(
                "SELECT route_id, direction, spans[2].seconds::INT, count(*) FROM observations"
                    + " GROUP BY ALL ORDER BY ALL"))
        .containsExactly("east|0|70|2", "west|0|95|2");
    assertThat(results.rows("SELECT to_stop FROM links WHERE link = 1 ORDER BY ALL"))
        .containsExactly("east1", "west1");
    assertThat(results.notices()).contains("not_in_service|2", "unknown_trip|6", "ignored_file|4");
    assertThat(results.rows("SELECT examples[1] FROM notices WHERE code = 'unknown_trip'").get(0))
        .contains("logs.zip/east.zip/stop_visits.csv:8");
  }

  @Test
  void snapshotsSurviveTheStoreAndTheLastCheckWarns() throws IOException {
    StringBuilder log = new StringBuilder("route_id,trip_id,stop_id,arrival_time,feed_timestamp\n");
    for (int trip = 0; trip < 12; trip++) {
      long start = 1_774_263_600L + 600L * trip;
      log.append("7,%d,A,%d,%d\n".formatted(trip, start, start));
      log.append("7,%d,B,%d,%d\n".formatted(trip, start + 100 + trip, start));
      log.append("7,%d,B,%d,%d\n".formatted(trip, start + 180, start + 200));
    }
    Path store = folder.resolve("store");
    Result result =
        linkcov(
                "prepare",
                "--input",
                Files.writeString(folder.resolve("log.csv"), log),
                "--store",
                store)
            .succeeded();
    assertThat(result.err()).contains("link 1 (A to B) takes 180 s");
    assertThat(Results.newest(store).reconciled().notices())
        .contains("superseded|12", "constant_link|1");
  }
}
