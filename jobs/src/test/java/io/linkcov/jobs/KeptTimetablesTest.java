package io.linkcov.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Buses that keep a random timetable exactly are all on time, in whichever form they are logged.
 * Each route is one trial. The nights lie around a new version of the feed and a change of the
 * clocks.
 */
class KeptTimetablesTest {
  private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
  private static final LocalDate SPRING = LocalDate.of(2026, 3, 28);
  private static final int ROUTES = 16;
  private static final int TRIPS = 8;

  /** One row of stop_times.txt, in seconds after its trip's start. */
  private record StopTime(
      String stop, int sequence, int arrival, int departure, boolean waypoint) {}

  private final StringBuilder log =
      new StringBuilder(
          "route_id,trip_id,service_date,stop_id,stop_sequence,arrival_time,departure_time\n");
  private final StringBuilder withTimes = new StringBuilder();
  private final StringBuilder withDelays = new StringBuilder();
  private final StringBuilder flat =
      new StringBuilder(
          "feed_timestamp,trip_update.trip.route_id,trip_update.trip.trip_id,trip_update.trip.start_date,trip_update.trip.start_time,trip_update.trip.schedule_relationship,trip_update.trip_properties.trip_id,trip_update.trip_properties.start_date,trip_update.trip_properties.start_time,stop_id,stop_sequence,arrival_time,departure_time\n");
  private int driven;
  private int promised;

  @TempDir Path folder;

  /**
   * The route's number tells whether it has a wait in two rows, a timing point for staff, a depot
   * and a loop.
   */
  private static List<StopTime> rows(int route, Random random) {
    List<StopTime> rows = new ArrayList<>();
    int links = 5 + random.nextInt(3);
    int second = 0;
    for (int stop = 0; stop <= links; stop++) {
      String id = route + "-" + (route / 8 == 1 && stop == links ? 0 : stop);
      rows.add(
          new StopTime(
              id,
              10 * stop + 1,
              second,
              second,
              (route / 2 % 2 == 1 && stop == 3) || (route / 4 % 2 == 1 && stop == 0)));
      if (route % 2 == 1 && stop == 2) {
        second += 300;
        rows.add(new StopTime(id, 10 * stop + 2, second, second, false));
      }
      second += 60 * (2 + random.nextInt(4));
    }
    return rows;
  }

  private static String clock(int second) {
    return "%02d:%02d:00".formatted(second / 3600, second / 60 % 60);
  }

  /** The newer version is published a week before its trips run, and has the same trip ids. */
  private void version(String name, String published, LocalDate first, LocalDate last, long seed)
      throws IOException {
    Random random = new Random(seed);
    StringBuilder trips = new StringBuilder("route_id,service_id,trip_id\n");
    StringBuilder times =
        new StringBuilder(
            "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type,timepoint\n");
    for (int route = 0; route < ROUTES; route++) {
      List<StopTime> rows = rows(route, new Random(route));
      int start = 23 * 3600 + 60 * random.nextInt(30);
      for (int trip = 0; trip < TRIPS; trip++, start += 1800 + 60 * random.nextInt(15)) {
        String id = "r" + route + "t" + trip;
        trips.append("%d,all,%s\n".formatted(route, id));
        for (StopTime row : rows) {
          times.append(
              "%s,%s,%s,%s,%d,%d,%6$d,1\n"
                  .formatted(
                      id,
                      clock(start + row.arrival),
                      clock(start + row.departure),
                      row.stop,
                      row.sequence,
                      row.waypoint ? 1 : 0));
        }
        for (LocalDate date :
            List.of(SPRING.minusDays(2), SPRING.minusDays(1), SPRING, SPRING.plusDays(1))) {
          if (!date.isBefore(first) && !date.isAfter(last)) {
            drive(route, id, id, date, start, rows);
            promised += rows.size() - route % 2;
            if (random.nextInt(6) == 0) {
              drive(route, id + "extra", id, date, start + 600, rows);
            }
          }
        }
      }
    }
    Path feed = Files.createDirectories(folder.resolve("feeds").resolve(name));
    Files.writeString(feed.resolve("trips.txt"), trips);
    Files.writeString(feed.resolve("stop_times.txt"), times);
    Files.writeString(feed.resolve("agency.txt"), "agency_name,agency_timezone\nA," + ZONE + "\n");
    Files.writeString(
        feed.resolve("feed_info.txt"),
        "feed_start_date,feed_end_date\n" + published + ",20260430\n");
    Files.writeString(
        feed.resolve("calendar.txt"),
        "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nall,1,1,1,1,1,1,1,%s,%s\n"
            .formatted(first, last));
  }

  private void drive(
      int route, String id, String scheduled, LocalDate date, int start, List<StopTime> rows) {
    ZonedDateTime origin = date.atTime(12, 0).atZone(ZONE).minusHours(12).plusSeconds(start);
    String day = DateTimeFormatter.BASIC_ISO_DATE.format(date);
    for (StopTime row : rows) {
      log.append(
          "%d,%s,%s,%s,%d,%s,%s\n"
              .formatted(
                  route,
                  id,
                  date,
                  row.stop,
                  row.sequence,
                  origin.plusSeconds(row.arrival).toOffsetDateTime(),
                  origin.plusSeconds(row.departure).toOffsetDateTime())
              .replaceAll("(T\\d\\d:\\d\\d)\\+", "$1:00+"));
    }
    driven++;
    long published = origin.toEpochSecond() + rows.get(rows.size() - 1).arrival + 20;
    // A copy is published twice, and its twin has either id.
    String twin = route % 3 == 0 ? id : scheduled;
    for (String trip :
        id.equals(scheduled)
            ? List.of(id + "," + day + ",,,,,")
            : List.of(
                String.join(",", twin, day, clock(start), "ADDED,,,"),
                String.join(",", scheduled, ",,DUPLICATED", id, day, clock(start)))) {
      rows.forEach(
          row ->
              flat.append(
                  "%d,%d,%s,%s,%d,%d,%d\n"
                      .formatted(
                          published,
                          route,
                          trip,
                          row.stop,
                          row.sequence,
                          origin.toEpochSecond() + row.arrival,
                          origin.toEpochSecond() + row.departure)));
    }
    String snapshot =
        """
        {"header": {"timestamp": %d}, "entity": [{"trip_update": {"trip": {"route_id": "%d", "start_date": "%s", %s, "stop_time_update": [%%s]}}]}
        """
            .formatted(
                published,
                route,
                day,
                id.equals(scheduled)
                    ? "\"trip_id\": \"" + id + "\"}"
                    : """
                    "trip_id": "%s", "schedule_relationship": "DUPLICATED"}, "trip_properties": {"trip_id": "%s", "start_date": "%s", "start_time": "%s"}\
                    """
                        .formatted(scheduled, id, day, clock(start)));
    withTimes.append(
        snapshot.formatted(
            rows.stream()
                .map(
                    row ->
                        """
                        {"stop_id": "%s", "stop_sequence": %d, "arrival": {"time": %d}, "departure": {"time": %d}}\
                        """
                            .formatted(
                                row.stop,
                                row.sequence,
                                origin.toEpochSecond() + row.arrival,
                                origin.toEpochSecond() + row.departure))
                .collect(Collectors.joining(","))));
    withDelays.append(
        snapshot.formatted(
            rows.stream()
                .map(
                    row ->
                        """
                        {%s"stop_sequence": %d, "arrival": {"delay": 0}, "departure": {"delay": 0}}\
                        """
                            .formatted(
                                rows.get(0).waypoint ? "\"stop_id\": \"" + row.stop + "\", " : "",
                                row.sequence))
                .collect(Collectors.joining(","))));
  }

  private List<String> trips(String file, CharSequence text) throws IOException {
    Path store = folder.resolve("store of " + file);
    Commands.linkcov(
            "prepare",
            "--input",
            Files.writeString(folder.resolve(file), text),
            "--gtfs",
            folder.resolve("feeds"),
            "--store",
            store)
        .succeeded();
    Results results = Results.newest(store).reconciled();
    assertThat(
            results.rows(
                "SELECT sum(trips)::INT, min(on_time)::INT, max(abs(delay_p50) +"
                    + " abs(delay_p85))::INT FROM punctuality"))
        .as(file)
        .containsExactly(promised + "|1|0");
    return results.rows(
        "SELECT route_id, service_date, trip_id, start_time, scheduled_trip_id, scheduled_start,"
            + " spans::VARCHAR FROM observations WHERE NOT borrowed ORDER BY ALL");
  }

  @Test
  void everyFormGivesTheSameTripsAllOnTime() throws IOException {
    version("winter", "20260101", LocalDate.of(2026, 1, 1), SPRING.minusDays(1), 1);
    version("spring", "20260321", SPRING, LocalDate.of(2026, 4, 30), 2);

    List<String> logged = trips("log.csv", log);

    assertThat(logged).hasSize(driven);
    assertThat(trips("times.json", withTimes)).isEqualTo(logged);
    assertThat(trips("delays.json", withDelays)).isEqualTo(logged);
    assertThat(trips("flat.csv", flat)).isEqualTo(logged);
  }

  @Test
  void aReliefBusWithItsLeadersTimesInItsRowsIsNotLate() throws IOException {
    StringBuilder rows =
        new StringBuilder(
            "route_id,trip_id,vehicle_id,service_date,stop_id,arrival_time,scheduled_arrival_time\n");
    for (int trip = 0; trip < TRIPS; trip++) {
      for (int stop = 0; stop < 5; stop++) {
        int due = 36_000 + 1800 * trip + 180 * stop;
        // The first trip changes buses on the way.
        rows.append(
            "1,t%d,%s,2026-03-02,s%d,%s,%s\n"
                .formatted(
                    trip, trip == 0 && stop > 2 ? "spare" : "own", stop, clock(due), clock(due)));
        if (trip % 2 == 1) {
          rows.append(
              "1,t%d,relief,2026-03-02,s%d,%s,%s\n"
                  .formatted(trip, stop, clock(due + 480), clock(due)));
        }
      }
    }
    Commands.linkcov(
            "prepare",
            "--input",
            Files.writeString(folder.resolve("log.csv"), rows),
            "--store",
            folder.resolve("store"))
        .succeeded();
    Results results = Results.newest(folder.resolve("store")).reconciled();
    assertThat(results.rows("SELECT sum(trips)::INT, min(on_time)::INT FROM punctuality"))
        .containsExactly("40|1");
    assertThat(results.notices()).contains("no_scheduled_trip|4");
  }
}
