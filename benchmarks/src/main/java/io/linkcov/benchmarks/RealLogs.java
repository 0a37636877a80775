package io.linkcov.benchmarks;

import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Whole commands on a real city's logs. */
record RealLogs(Bench bench, Path logs) {
  private static final int PAPER_SWEEPS = 15_000;

  private static final int TIMED_SWEEPS = 25;

  /** The baseline counts its quickest, so that neither a cold compiler nor a busy host slows it. */
  private static final int PASSES = 5;

  private static final int COPIES = 10;

  /** Fitting the city to convergence, against the baseline's fixed length. */
  void city() throws IOException, InterruptedException, SQLException {
    Bench.Cost prepare = bench.linkcov("prepare --store city --input", logs.toString());
    Bench.Cost estimate = bench.linkcov("estimate --store city");
    String fits = bench.table("city", "fits") + " WHERE sweeps > 0";
    double[] all =
        Bench.numbers(
            "SELECT count(*), count_if(status = 'converged'), sum(seconds), median(sweeps),"
                + " median(min_ess / seconds), avg(links), (SELECT count_if(status = 'failed') FROM"
                + " "
                + bench.table("city", "fits")
                + ") FROM "
                + fits);
    double baseline = all[0] * PAPER_SWEEPS * baselineSecondsPerSweep(fits);
    Bench.header("the city", "");
    Bench.row("| `prepare` | %.0f s, %.0f s of CPU |", prepare.seconds(), prepare.cpuSeconds());
    Bench.row(
        "| `estimate`, with all its tables and the report | %.0f s, %.0f s of CPU |",
        estimate.seconds(), estimate.cpuSeconds());
    Bench.row(
        "| fits that ran, converged and failed | %,.0f, %,.0f and %,.0f, of %.0f links on average"
            + " |",
        all[0], all[1], all[6], all[5]);
    Bench.row("| inside the fits, with diagnostics and summaries | %.0f s |", all[2]);
    Bench.row(
        "| the median fit | %.0f sweeps a chain, and %,.0f effective draws a second of its slowest"
            + " quantity |",
        all[3], all[4]);
    Bench.row("| the baseline's 15,000 sweeps a fit | %,.0f s of CPU |", baseline);
    Bench.row(
        "| ratio to the fits, and to the whole command | %.0f and %.0f |",
        baseline / all[2], baseline / estimate.cpuSeconds());
    Bench.row("| the run's files | %s |", bench.files("city"));
  }

  /** A run of its own, since recording slows it. */
  void profile() throws IOException, InterruptedException {
    bench.linkcov("prepare --store profiled --input", logs.toString());
    new Bench(bench.folder(), Profile.RECORD).linkcov("estimate --store profiled");
    Profile.print(bench.folder().resolve("profile.jfr"));
  }

  /** Over every fit: a few large ones make most of the cost, so a sample would mislead. */
  private double baselineSecondsPerSweep(String fits) throws IOException, SQLException {
    String key = RunTables.KEY;
    Map<List<String>, List<Observation>> byFit = new LinkedHashMap<>();
    for (List<String> row :
        Bench.query(
            "SELECT hash(%s), links, flatten(list_transform(spans, lambda s: [s.first_link, s.last_link, s.seconds])) FROM %s JOIN (FROM %s) USING (%s)"
                .formatted(key, bench.table("city", "observations"), fits, key))) {
      double[] cells =
          Arrays.stream(row.get(2).replaceAll("[\\[\\]]", "").split(",", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      List<Span> spans =
          IntStream.range(0, cells.length / 3)
              .mapToObj(i -> Span.of((int) cells[3 * i], (int) cells[3 * i + 1], cells[3 * i + 2]))
              .toList();
      byFit.computeIfAbsent(row.subList(0, 2), fit -> new ArrayList<>()).add(Observation.of(spans));
    }
    List<TripByTrip> samplers =
        byFit.entrySet().stream()
            .map(fit -> new TripByTrip(Integer.parseInt(fit.getKey().get(1)), fit.getValue()))
            .toList();
    double[] quickest = new double[samplers.size()];
    Arrays.fill(quickest, Double.MAX_VALUE);
    for (int pass = 0; pass < PASSES; pass++) {
      for (int fit = 0; fit < quickest.length; fit++) {
        long started = System.nanoTime();
        for (int sweep = 0; sweep < TIMED_SWEEPS; sweep++) {
          samplers.get(fit).sweep();
        }
        quickest[fit] = Math.min(quickest[fit], (System.nanoTime() - started) / 1e9);
      }
    }
    return Arrays.stream(quickest).average().orElseThrow() / TIMED_SWEEPS;
  }

  /** The city, and ten cities like it with ids of their own. */
  void prepare() throws IOException, InterruptedException, SQLException {
    Bench.header("`prepare` in a 4 GB heap", "rows", "seconds", "ratio");
    double once = 0;
    for (int copies : List.of(1, COPIES)) {
      Path folder = bench.folder().resolve("copies" + copies);
      double rows =
          Bench.numbers(
              """
              COPY (SELECT * REPLACE (copy || '-' || route_id AS route_id, copy || '-' || trip_id AS trip_id, copy || '-' || stop_id AS stop_id), service_date AS day
                    FROM read_csv('%s/*.csv*', all_varchar = true), range(%d) AS copies(copy))
              TO '%s' (FORMAT csv, COMPRESSION gzip, PARTITION_BY (copy, day));
              SELECT count(*) FROM read_csv('%3$s/**/*.csv*', all_varchar = true)
              """
                  .formatted(logs.toString().replace("'", "''"), copies, folder))[0];
      double seconds =
          bench
              .linkcov(
                  "prepare --driver-memory 4g --store prepared"
                      + copies
                      + " --input copies"
                      + copies)
              .seconds();
      once = copies == 1 ? seconds : once;
      Bench.row("| %d × the city | %,.0f | %.0f | %.1f |", copies, rows, seconds, seconds / once);
    }
  }
}
