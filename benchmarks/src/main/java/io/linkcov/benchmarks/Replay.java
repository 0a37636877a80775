package io.linkcov.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/**
 * Proposes a timetable from a city's earlier days, and sets the logged departures of its later days
 * beside it. Each bus leaves when it did, as if its driver had behaved as before.
 */
final class Replay {
  /** A city with its dates, and the seconds after which its buses count as late. */
  private record Split(
      String city, String from, String to, String laterFrom, String laterTo, int late) {}

  private static final List<Split> SPLITS =
      List.of(
          new Split("boston-weekends", "2022-01-02", "2022-01-16", "2022-01-22", "2022-01-23", 300),
          new Split("zurich-33", "2001-01-01", "2001-01-07", "2001-01-08", "2001-01-14", 180));

  static final List<String> CITIES = SPLITS.stream().map(Split::city).toList();

  private static final int EARLY = 60;

  private final Bench bench;
  private final Path data;

  Replay(Bench bench, Path data) {
    this.bench = bench;
    this.data = data;
  }

  /** Takes the cities to replay, or none for all. */
  void print(List<String> cities) throws IOException, InterruptedException, SQLException {
    for (Split split : SPLITS) {
      if (cities.isEmpty() || cities.contains(split.city)) {
        print(split);
      }
    }
  }

  private void print(Split split) throws IOException, InterruptedException, SQLException {
    bench.linkcov(
        "run --store %s --from %s --to %s --set punctuality.late=%d --input"
            .formatted(split.city, split.from, split.to, split.late),
        data.resolve(split.city).toString());
    bench.linkcov("timetable --store %s --output %1$s-proposal".formatted(split.city));
    Bench.header(
        split.city,
        "departures",
        "on time now",
        "predicted",
        "on time as proposed",
        "predicted",
        "early now",
        "as proposed");
    for (List<String> row :
        Bench.query(
            """
            SELECT format('{} | {:,} | {:.1f}%% | {:.1f}%% | {:.1f}%% | {:.1f}%% | {:.1f}%% | {:.1f}%%',
                          coalesce(day_type, hours, 'all'), count(*), 100 * avg(kept_now), 100 * avg(predicted_now),
                          100 * avg(kept), 100 * avg(predicted), 100 * avg(early_now), 100 * avg(early))
            FROM (%s) GROUP BY GROUPING SETS ((), (day_type), (hours))
            ORDER BY hours NULLS FIRST, day_type NULLS FIRST
            """
                .formatted(departures(split)))) {
      Bench.row("| %s |", row.get(0));
    }
    double[] error =
        Bench.numbers(
            """
            SELECT count(*), 100 * avg(abs(now)), 100 * avg(abs(proposed))
            FROM (SELECT avg(predicted_now - kept_now) AS now, avg(predicted - kept) AS proposed
                  FROM (%s) GROUP BY route_id, direction, day_type HAVING count(predicted) >= 50)
            """
                .formatted(departures(split)));
    Bench.row(
        "%nOver %.0f routes, directions and day types, the predicted share on time is off by %.1f"
            + " points on average for the current timetable, and %.1f for the proposed one.",
        error[0], error[1], error[2]);
  }

  /** Straight from the log. One that the proposal does not know keeps its scheduled time. */
  private String departures(Split split) {
    String times =
        new RunTables(bench.folder().resolve(split.city + "-proposal")).table("trip_times");
    return """
    WITH logged AS (
      SELECT route_id, direction, stop_id,
             CASE isodow(service_date::DATE) WHEN 6 THEN 'saturday' WHEN 7 THEN 'sunday' ELSE 'weekday' END AS day_type,
             epoch(scheduled_departure_time::TIMESTAMP) - epoch(service_date::DATE) AS due,
             epoch(departure_time::TIMESTAMP) - epoch(scheduled_departure_time::TIMESTAMP) AS delay
      FROM read_csv('%s/*.csv.gz', all_varchar = true) WHERE service_date BETWEEN '%s' AND '%s'
      WINDOW trip AS (PARTITION BY service_date, route_id, direction, trip_id)
      QUALIFY stop_sequence::INT > min(stop_sequence::INT) OVER trip
          AND stop_sequence::INT < max(stop_sequence::INT) OVER trip AND delay IS NOT NULL),
    planned AS (
      SELECT route_id, direction, day_type, stop_id, now.start + now.seconds AS due,
             min(proposed.seconds - now.seconds) AS later,
             avg(now.on_time) AS predicted_now, avg(proposed.on_time) AS predicted
      FROM (FROM %4$s WHERE timetable = 'current') now JOIN (FROM %4$s WHERE timetable = 'proposed') proposed
      USING (route_id, direction, pattern, day_type, trip_id, start, link, stop_id) GROUP BY ALL)
    SELECT route_id, direction, day_type, predicted_now, predicted,
           CASE WHEN due < 10 * 3600 THEN '00:00 to 10:00' WHEN due < 15 * 3600 THEN '10:00 to 15:00'
                WHEN due < 19 * 3600 THEN '15:00 to 19:00' ELSE '19:00 on' END AS hours,
           (delay < -%5$d)::INT AS early_now, (delay BETWEEN -%5$d AND %6$d)::INT AS kept_now,
           (delay - coalesce(later, 0) < -%5$d)::INT AS early,
           (delay - coalesce(later, 0) BETWEEN -%5$d AND %6$d)::INT AS kept
    FROM logged LEFT JOIN planned USING (route_id, direction, day_type, stop_id, due)
    """
        .formatted(
            data.resolve(split.city).toString().replace("'", "''"),
            split.laterFrom,
            split.laterTo,
            times,
            EARLY,
            split.late);
  }
}
