package io.linkcov.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;

/**
 * The paper's two claims on five of Geneva's routes: that a thin route learns from the others on
 * its street, and that trips with skipped stops are worth using. Logs of 1 to 3 October are cut
 * down, and each fit of them is set beside all of those routes' trips of 4 and 5 October.
 */
final class PaperClaims {
  private static final String ROUTES = "19,4,9,23,Z";
  private static final String LINK = "route_id, direction, period, from_stop, to_stop";
  private static final String ALONE = "--set borrow.enabled=false";

  /** A stop between the termini is lost with this chance, on every other trip. */
  private static final String LOST =
      "trip % 2 = 0 AND place BETWEEN 2 AND stops - 1 AND md5_number_lower(trip_id || service_date"
          + " || place) % 5 < 2";

  private final Bench bench;
  private final Path logs;
  private final RunTables logged;

  /** Takes the observations of all days, with their wild times. */
  PaperClaims(Bench bench, Path logs, RunTables logged) {
    this.bench = bench;
    this.logs = logs;
    this.logged = logged;
  }

  void print() throws IOException, InterruptedException, SQLException {
    String thin = "trip % CASE route_id WHEN 'Z' THEN 2 ELSE 7 END = 0";
    RunTables borrowing = run("thin", "NOT chosen OR " + thin, "--routes " + ROUTES);
    String shared =
        "SELECT %s FROM %s WHERE own_trips_alone >= 3 AND trips_alone - own_trips_alone >= 20"
            .formatted(LINK, linkTimes(borrowing));
    header("thin routes, on their shared links");
    row("without borrowing", run("thin-alone", "chosen AND " + thin, ALONE), shared);
    row("with borrowing", borrowing, shared);
    // The other routes get half of the mean, and three quarters of the log sd.
    String blend =
        """
        (SELECT %s, (avg(seconds) FILTER (borrowed) + avg(seconds) FILTER (NOT borrowed)) / 2 AS mean,
           stddev(seconds) FILTER (borrowed) ^ 0.75 * stddev(seconds) FILTER (NOT borrowed) ^ 0.25 AS sd
         FROM %s GROUP BY ALL)
        """
            .formatted(LINK, times(borrowing));
    Bench.row("| a plain blend in SQL | %s | |", linkErrors(blend, shared));
    RunTables whole = run("whole", "chosen", ALONE);
    row("all of their own trips, without borrowing", whole, shared);

    RunTables complete = run("complete", "chosen AND trip % 2 = 1", ALONE);
    String measured =
        "SELECT %s FROM %s WHERE own_trips_alone >= 3".formatted(LINK, linkTimes(complete));
    header("a fifth of the stops taken out");
    row("the complete trips alone", complete, measured);
    row("with the ragged trips", run("ragged", "chosen AND NOT (" + LOST + ")", ALONE), measured);
    row("nothing taken out", whole, measured);
  }

  /** Fits the visits that meet a condition. A route's trips are numbered by their starts. */
  private RunTables run(String name, String kept, String flags)
      throws IOException, InterruptedException, SQLException {
    Path log = bench.folder().resolve(name + ".csv");
    Bench.execute(
        """
        COPY (
          WITH visits AS (
            SELECT *, list_contains(string_split('%s', ','), route_id) AS chosen, min(arrival_time) OVER one AS start,
              count(*) OVER one AS stops, row_number() OVER (one ORDER BY arrival_time, stop_id) AS place
            FROM read_csv('%s/2012-10-0[123].csv.gz', all_varchar = true) WINDOW one AS (PARTITION BY service_date, trip_id))
          SELECT service_date, route_id, direction, trip_id, stop_id, arrival_time
          FROM (SELECT *, dense_rank() OVER (PARTITION BY route_id, direction ORDER BY start, trip_id) AS trip FROM visits)
          WHERE %s ORDER BY service_date, trip_id, place) TO '%s'
        """
            .formatted(
                ROUTES,
                logs.toString().replace("'", "''"),
                kept,
                log.toString().replace("'", "''")));
    bench.linkcov("run --input %s.csv --store %1$s --to 2012-10-03 %s".formatted(name, flags));
    return new RunTables(bench.folder().resolve(name).resolve("runs/*"));
  }

  private static void header(String name) {
    Bench.header(name, "links", "error of the mean", "of the log sd", "of `correlation_shrunk`");
  }

  private void row(String name, RunTables run, String links) throws SQLException {
    double[] pairs =
        Bench.numbers(
            """
            WITH later AS (SELECT * FROM %1$s JOIN (%2$s) USING (%3$s)),
            pairs AS (
              SELECT route_id, direction, period, a.from_stop AS stop_a, b.from_stop AS stop_b, corr(a.seconds, b.seconds) AS r
              FROM later a JOIN later b USING (route_id, direction, period, service_date, trip_id) WHERE a.link < b.link GROUP BY ALL HAVING count(*) >= 15),
            found AS (
              SELECT route_id, direction, period, a.from_stop AS stop_a, b.from_stop AS stop_b, correlation_shrunk
              FROM %4$s JOIN %5$s a USING (route_id, direction, pattern) JOIN %5$s b USING (route_id, direction, pattern)
              WHERE pattern = 1 AND a.link = link_a AND b.link = link_b)
            SELECT sum((r - correlation_shrunk) ^ 2) / sum(r ^ 2) FROM pairs JOIN found USING (route_id, direction, period, stop_a, stop_b)
            WHERE isfinite(r) AND correlation_shrunk IS NOT NULL
            """
                .formatted(later(), links, LINK, run.table("correlations"), run.table("links")));
    Bench.row("| %s | %s | %.2f |", name, linkErrors(linkTimes(run), links), pairs[0]);
  }

  private String linkErrors(String found, String links) throws SQLException {
    return Bench.query(
            """
            SELECT format('{:,} | {:.2f} s | {:.3f}', count(*), avg(abs(mean - later_mean)), avg(abs(ln(sd / later_sd))))
            FROM (SELECT %1$s, avg(seconds) AS later_mean, stddev(seconds) AS later_sd FROM %2$s GROUP BY ALL HAVING count(*) >= 15)
              JOIN %3$s USING (%1$s) JOIN (%4$s) USING (%1$s) WHERE sd > 0 AND later_sd > 0
            """
                .formatted(LINK, later(), found, links))
        .get(0)
        .get(0);
  }

  /** Without the times that lie 400 s above their link's median. */
  private String later() {
    return """
    (SELECT * FROM %s WHERE NOT borrowed AND service_date BETWEEN '2012-10-04' AND '2012-10-05'
     QUALIFY seconds < median(seconds) OVER (PARTITION BY %s) + 400)
    """
        .formatted(times(logged), LINK);
  }

  /** The times of single links on main patterns. */
  private static String times(RunTables run) {
    return """
    (SELECT *, span.seconds AS seconds FROM (SELECT *, unnest(spans) AS span FROM %s WHERE pattern = 1)
       JOIN %s USING (route_id, direction, pattern) WHERE span.first_link = link AND span.last_link = link)
    """
        .formatted(run.table("observations"), run.table("links"));
  }

  private static String linkTimes(RunTables run) {
    return "(SELECT * FROM %s JOIN %s USING (route_id, direction, pattern, link) WHERE pattern = 1)"
        .formatted(run.table("link_times"), run.table("links"));
  }
}
