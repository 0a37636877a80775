package io.linkcov.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Trains on real cities through the launcher, and prints the manual's figures for their later days.
 */
final class Accuracy {
  /** Some dates to train on, and later ones to score. */
  private record Split(
      String name, String city, String from, String to, String laterFrom, String laterTo) {
    String store() {
      return city + "-" + from + "-" + to;
    }
  }

  private static final List<Split> SPLITS =
      List.of(
          new Split("Geneva", "geneva", "2012-10-01", "2012-10-03", "2012-10-04", "2012-10-05"),
          new Split(
              "Kandy, February", "kandy", "2021-10-01", "2022-01-31", "2022-02-01", "2022-02-28"),
          new Split(
              "Kandy, all later dates",
              "kandy",
              "2021-10-01",
              "2022-01-31",
              "2022-02-01",
              "2022-12-31"),
          new Split(
              "Chicago, 3 days",
              "chicago-55",
              "2017-03-06",
              "2017-03-08",
              "2017-03-09",
              "2017-04-02"),
          new Split(
              "Chicago, 28 days",
              "chicago-55",
              "2017-01-30",
              "2017-03-08",
              "2017-03-09",
              "2017-04-02"));

  private final Bench bench;
  private final Path data;

  Accuracy(Bench bench, Path data) {
    this.bench = bench;
    this.data = data;
  }

  /** Takes the cities to score, or none for all. */
  void print(List<String> cities) throws IOException, InterruptedException, SQLException {
    List<Split> splits =
        SPLITS.stream().filter(split -> cities.isEmpty() || cities.contains(split.city)).toList();
    List<String> known =
        Stream.concat(SPLITS.stream().map(Split::city).distinct(), Replay.CITIES.stream()).toList();
    if (!known.containsAll(cities)) {
      throw new IllegalArgumentException("the cities are " + known + ", not " + cities);
    }
    new Replay(bench, data).print(cities);
    if (!splits.isEmpty()) {
      percentiles(splits);
      forecasts(splits);
    }
    if (splits.contains(SPLITS.get(0))) {
      intervals(SPLITS.get(0));
      wholeWeek();
      new PaperClaims(bench, data.resolve("geneva"), logged("geneva")).print();
    }
  }

  /** The tables of a store, which is made if it is not there yet. */
  private RunTables store(String name, String city, String command)
      throws IOException, InterruptedException {
    Path store = bench.folder().resolve(name);
    if (!Files.exists(store)) {
      bench.linkcov(command + " --store " + name + " --input", data.resolve(city).toString());
    }
    return new RunTables(store.resolve("runs/*"));
  }

  private RunTables run(String city, String from, String to)
      throws IOException, InterruptedException {
    return store(city + "-" + from + "-" + to, city, "run --from " + from + " --to " + to);
  }

  /** Every trip, however wild. */
  private RunTables logged(String city) throws IOException, InterruptedException {
    return store(
        city + "-logged",
        city,
        "prepare --set wild-times.set-aside=false --set borrow.enabled=false");
  }

  private void percentiles(List<Split> splits)
      throws IOException, InterruptedException, SQLException {
    Bench.header(
        "later days",
        "trips",
        "within `p50`",
        "`p85`",
        "`p95`",
        "pinball loss over plain percentiles': `p50`",
        "`p85`",
        "`p95`");
    for (Split split : splits) {
      String trips = logged(split.city).wholeTrips();
      double[] found =
          Bench.numbers(
              """
              WITH trips AS (%s),
              later AS (SELECT row_number() OVER () AS id, * FROM trips JOIN (%s) USING (stops, day_type, half_hour) WHERE service_date BETWEEN '%s' AND '%s'),
              plain AS (
                SELECT id, quantile_cont(near.seconds, [0.5, 0.85, 0.95]) AS q FROM later JOIN trips near USING (stops, day_type)
                WHERE near.service_date BETWEEN '%s' AND '%s' AND abs(near.minute - later.minute) <= 60 GROUP BY id HAVING count(*) >= 5)
              SELECT count(*), avg((seconds <= p50)::INT), avg((seconds <= p85)::INT), avg((seconds <= p95)::INT), %s, %s, %s
              FROM later JOIN plain USING (id)
              """
                  .formatted(
                      trips,
                      run(split.city, split.from, split.to).runningTimes(),
                      split.laterFrom,
                      split.laterTo,
                      split.from,
                      split.to,
                      pinball(0.5, "p50", "q[1]"),
                      pinball(0.85, "p85", "q[2]"),
                      pinball(0.95, "p95", "q[3]")));
      Bench.row(
          "| %s | %,.0f | %.1f%% | %.1f%% | %.1f%% | %.3f | %.3f | %.3f |",
          split.name,
          found[0],
          100 * found[1],
          100 * found[2],
          100 * found[3],
          found[4],
          found[5],
          found[6]);
    }
  }

  private static String pinball(double share, String ours, String plain) {
    String loss = "sum(greatest(%1$s * (seconds - %2$s), (%1$s - 1) * (seconds - %2$s)))";
    return loss.formatted(share, ours) + " / " + loss.formatted(share, plain);
  }

  private void forecasts(List<Split> splits)
      throws IOException, InterruptedException, SQLException {
    Bench.header(
        "later days",
        "method",
        "trips",
        "link RMSE",
        "rest-of-trip RMSE",
        "CRPS",
        "90% interval covers",
        "ETA benchmark");
    for (Split split : splits) {
      String output = "scores-" + splits.indexOf(split);
      bench.linkcov(
          "evaluate --complete --min-trips 20 --store %s --from %s --to %s --output %s --input"
              .formatted(split.store(), split.laterFrom, split.laterTo, output),
          data.resolve(split.city).toString());
      RunTables scores = new RunTables(bench.folder().resolve(output));
      for (List<String> row :
          Bench.query(
              """
              SELECT a.method, format('{:,} | {:.3f} | {:.3f} | {:.3f} | {:.1f}%% | {:.1f}%%', sum(a.trips)::INT,
                exp(avg(ln(a.link_rmse / b.link_rmse))), exp(avg(ln(a.remaining_rmse / b.remaining_rmse))), exp(avg(ln(a.crps / b.crps))),
                100 * sum(a.trips * a.coverage_90) / sum(a.trips),
                100 * (SELECT avg(share) FROM (SELECT sum(arrivals * accurate) / sum(arrivals) AS share FROM %2$s WHERE method = a.method GROUP BY from_minutes)))
              FROM %1$s a JOIN %1$s b USING (%3$s) WHERE b.method = 'historical_average' AND (a.method IN ('default', b.method) OR %4$s)
              GROUP BY a.method ORDER BY list_position(['historical_average', 'time_of_day', 'paper', 'own_trip', 'default'], a.method)
              """
                  .formatted(
                      scores.table("scores"),
                      scores.table("arrival_scores"),
                      RunTables.KEY,
                      split.city.equals("geneva")))) {
        Bench.row("| %s | `%s` | %s |", split.name, row.get(0), row.get(1));
      }
    }
  }

  /**
   * Two runs agree where they differ by no more than their intervals' half widths, in quadrature.
   */
  private void intervals(Split split) throws IOException, InterruptedException, SQLException {
    RunTables early = run(split.city, split.from, split.to);
    RunTables later = run(split.city, split.laterFrom, split.laterTo);
    double[] links =
        Bench.numbers(
            """
            SELECT count(*), avg((pow(a.mean - b.mean, 2) <= (pow(a.mean_hi - a.mean_lo, 2) + pow(b.mean_hi - b.mean_lo, 2)) / 4)::INT),
              avg((pow(ln(a.sd / b.sd), 2) <= (pow(ln(a.sd_hi / a.sd_lo), 2) + pow(ln(b.sd_hi / b.sd_lo), 2)) / 4)::INT)
            FROM %s a JOIN %s b USING (stops, day_type, period, link) WHERE a.own_trips_alone >= 20 AND b.own_trips_alone >= 15
            """
                .formatted(early.byStops("link_times"), later.byStops("link_times")));
    double[] pairs =
        Bench.numbers(
            """
            WITH times AS (
              SELECT stops, period, service_date, trip_id, span.first_link AS link, span.seconds
              FROM (SELECT *, unnest(spans) AS span FROM %s WHERE NOT borrowed AND pattern = 1) WHERE span.first_link = span.last_link),
            later AS (
              SELECT stops, period, a.link AS link_a, b.link AS link_b, corr(a.seconds, b.seconds) AS r
              FROM times a JOIN times b USING (stops, period, service_date, trip_id) WHERE a.link < b.link GROUP BY ALL HAVING count(*) >= 15)
            SELECT sum((r - correlation_shrunk) ^ 2) / sum(r ^ 2), sum((r - correlation) ^ 2) / sum(r ^ 2)
            FROM later JOIN %s USING (stops, period, link_a, link_b) WHERE isfinite(r) AND correlation IS NOT NULL
            """
                .formatted(later.byStops("observations"), early.byStops("correlations")));
    Bench.header(split.name + "'s later days", "");
    Bench.row(
        "| of %,.0f links, the means and the sds that agree within their intervals | %.1f%%, %.1f%%"
            + " |",
        links[0], 100 * links[1], 100 * links[2]);
    Bench.row(
        "| the squared error of `correlation_shrunk` and of `correlation`, over that of zero |"
            + " %.3f, %.3f |",
        pairs[0], pairs[1]);
  }

  private void wholeWeek() throws IOException, InterruptedException, SQLException {
    RunTables week = run("geneva", "2012-10-01", "2012-10-07");
    Bench.header("Geneva's week, on its own trips", "trips", "within `p50`", "`p85`", "`p95`");
    for (List<String> row :
        Bench.query(
            """
            SELECT format('{} `{}` | {:,} | {:.1f}%% | {:.1f}%% | {:.1f}%%', day_type, period, count(*),
              100 * avg((seconds <= p50)::INT), 100 * avg((seconds <= p85)::INT), 100 * avg((seconds <= p95)::INT))
            FROM (%s) JOIN (%s) USING (stops, day_type, half_hour) GROUP BY day_type, period HAVING count(*) >= 500 ORDER BY day_type DESC, period
            """
                .formatted(week.wholeTrips(), week.runningTimes()))) {
      Bench.row("| %s |", row.get(0));
    }
    double[] fits =
        Bench.numbers(
            "SELECT count_if(status = 'converged'), count_if(status <> 'too_few_trips') FROM "
                + week.table("fits"));
    Bench.row("%nOf the week's %,.0f fits, %,.0f converge.", fits[1], fits[0]);
  }
}
