package io.linkcov.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;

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
        "run --store %s --from %s --to %s --input".formatted(split.city, split.from, split.to),
        data.resolve(split.city).toString());
    // The limit only scores the proposal, whose times it does not move.
    bench.linkcov(
        "timetable --store %s --output %1$s-proposal --set punctuality.late=%d"
            .formatted(split.city, split.late));
    String views = views(split);
    Bench.header(
        split.city,
        "on time",
        "predicted",
        "early",
        "over 5 minutes late at the end",
        "median delay there",
        "impossible stretches",
        "of those changed",
        "jumps",
        "zigzags");
    printRows(
        views
            + """
            SELECT format('{} | {:.1f}% | {:.1f}% | {:.1f}% | {:.1f}% | {:.0f} s | {:.2f}% | {} | {} | {}', *COLUMNS(*))
            FROM figures ORDER BY timetable
            """);
    Bench.header(
        split.city, "departures", "on time now", "predicted", "on time as proposed", "predicted");
    printRows(
        views
            + """
            SELECT format('{} | {:,} | {:.1f}% | {:.1f}% | {:.1f}% | {:.1f}%', coalesce(day_type, hours), count(*) // 2,
                          100 * avg(kept) FILTER (now), 100 * avg(predicted) FILTER (now), 100 * avg(kept) FILTER (NOT now), 100 * avg(predicted) FILTER (NOT now))
            FROM (SELECT *, timetable = 'current' AS now,
                         CASE WHEN due < 10 * 3600 THEN '00:00 to 10:00' WHEN due < 15 * 3600 THEN '10:00 to 15:00'
                              WHEN due < 19 * 3600 THEN '15:00 to 19:00' ELSE '19:00 on' END AS hours
                  FROM replayed WHERE NOT ends)
            GROUP BY GROUPING SETS ((day_type), (hours)) ORDER BY hours NULLS FIRST, day_type
            """);
    double[] error =
        Bench.numbers(
            views
                + """
                SELECT count(*), 100 * avg(abs(error))
                FROM (SELECT avg(predicted - kept) AS error FROM replayed WHERE timetable = 'proposed' AND NOT ends
                      GROUP BY route_id, direction, day_type HAVING count(predicted) >= 50)
                """);
    Bench.row(
        "%nOver %.0f routes, directions and day types, the proposal's predicted share on time is"
            + " off by %.1f points on average.",
        error[0], error[1]);
  }

  private static void printRows(String query) throws SQLException {
    Bench.query(query).forEach(row -> Bench.row("| %s |", row.get(0)));
  }

  private String views(Split split) throws IOException {
    try (InputStream script =
        Objects.requireNonNull(Replay.class.getResourceAsStream("/replay.sql"))) {
      return """
      CREATE VIEW log AS FROM read_csv('%s/*.csv.gz', all_varchar = true);
      CREATE VIEW trip_times AS FROM %s;
      CREATE VIEW split AS SELECT DATE '%s' first_date, DATE '%s' last_date, DATE '%s' later_first, DATE '%s' later_last, %d late;
      %s
      """
          .formatted(
              data.resolve(split.city).toString().replace("'", "''"),
              new RunTables(bench.folder().resolve(split.city + "-proposal")).table("trip_times"),
              split.from,
              split.to,
              split.laterFrom,
              split.laterTo,
              split.late,
              new String(script.readAllBytes(), StandardCharsets.UTF_8));
    }
  }
}
