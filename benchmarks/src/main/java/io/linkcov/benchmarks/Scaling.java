package io.linkcov.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;

/** Whole commands on simulated cities of growing size. */
record Scaling(Bench bench) {
  static final String ONE_PERIOD = "--set=periods=[\"day\\u002000:00\"]";

  /** Prepares a store with a single fit: one day of one direction of one route. */
  private String oneFit(String name, String shape) throws IOException, InterruptedException {
    bench.linkcov("simulate --routes 1 --days 1 --output " + name + " " + shape);
    Path log = bench.folder().resolve(name).resolve("logs/2026-03-02.csv");
    Files.write(
        log, Files.readAllLines(log).stream().filter(row -> !row.contains(",No. 1,1,")).toList());
    bench.linkcov("prepare --input " + name + "/logs --store " + name + "/store " + ONE_PERIOD);
    return name + "/store";
  }

  /** Ten times the routes, and two cores against one. */
  void routes() throws IOException, InterruptedException, SQLException {
    for (int routes : List.of(40, 400)) {
      bench.linkcov("simulate --days 1 --routes %d --output city%1$d".formatted(routes));
      bench.linkcov("prepare --input city%d/logs --store city%1$d/store".formatted(routes));
    }
    Bench.header("routes", "cores", "fits", "`estimate`, s", "the run's files");
    double oneCore = estimate(40, 1);
    double few = estimate(40, 2);
    double many = estimate(400, 2);
    Bench.row(
        "%nTen times the routes take %.1f times as long. Two cores are %.2f times as fast as one.",
        many / few, oneCore / few);
    Bench.row(
        "%nWith the fits on executors of their own, the driver's live heap is at most %d MB for 40"
            + " routes and %d MB for 400.",
        driverMegabytes(40), driverMegabytes(400));
  }

  private double estimate(int routes, int cores)
      throws IOException, InterruptedException, SQLException {
    String store = "city" + routes + "/store";
    Bench.Cost cost = bench.linkcovOn(cores, "estimate --imputation local --store " + store);
    double fits = Bench.numbers("SELECT count(*) FROM " + bench.table(store, "fits"))[0];
    Bench.row(
        "| %,d | %d | %,.0f | %.0f | %s |",
        routes, cores, fits, cost.seconds(), bench.files(store));
    return cost.seconds();
  }

  private int driverMegabytes(int routes) throws IOException, InterruptedException {
    return bench
        .linkcov(
            "estimate --master local-cluster[2,1,1024] --imputation local %s --store city%d/store"
                .formatted(Bench.WATCH_MEMORY, routes))
        .mostLive();
  }

  /** A proposal for a city, beside the estimate that it rests on. */
  void timetable() throws IOException, InterruptedException {
    bench.linkcov("simulate --timetable --days 2 --routes 300 --output planned");
    bench.linkcov("prepare --input planned/logs --gtfs planned/gtfs --store planned/store");
    double estimate = bench.linkcov("estimate --store planned/store").seconds();
    double timetable =
        bench
            .linkcov(
                "timetable --store planned/store --gtfs planned/gtfs --output planned/proposal")
            .seconds();
    Bench.row(
        "%nFor 300 routes, `timetable` takes %.0f s, which is %.2f times the %.0f s of `estimate`.",
        timetable, timetable / estimate, estimate);
  }

  /** The whole JVM, Spark included, has the 1 GB. */
  void large() throws IOException, InterruptedException, SQLException {
    String store = oneFit("large", "--links 150 --trips 2000");
    Bench.header("length", "sweeps a chain", "seconds", "most live heap, MB");
    for (String length :
        List.of("sampler.draws=auto", "sampler.max-rhat=1.0001", "sampler.draws=3000")) {
      Bench.Cost cost =
          bench.linkcov(
              "estimate --master local[1] --driver-memory 1g --set sampler.max-sweeps=3050 %s --store %s --set %s"
                  .formatted(Bench.WATCH_MEMORY, store, length));
      double[] fit = Bench.numbers("SELECT sweeps, seconds FROM " + bench.table(store, "fits"));
      Bench.row("| `%s` | %,.0f | %.0f | %d |", length, fit[0], fit[1], cost.mostLive());
    }
  }

  /** One fit on two executors: a sweep's cost in each mode. */
  void modes() throws IOException, InterruptedException, SQLException {
    Bench.header("links", "trips", "local, ms a sweep", "distributed, ms a sweep", "ratio");

    for (int[] shape : new int[][] {{60, 2048}, {60, 8192}, {60, 16_384}, {100, 16_384}}) {
      String store =
          oneFit(
              "modes" + shape[0] + "x" + shape[1],
              "--skip 0.33 --links %d --trips %d".formatted(shape[0], shape[1]));
      double local = millisPerSweep(store, "local");
      double distributed = millisPerSweep(store, "distributed");
      Bench.row(
          "| %d | %,d | %.0f | %.0f | %.2f |",
          shape[0], shape[1], local, distributed, local / distributed);
    }
  }

  /** Over as many sweeps as such a fit usually needs. */
  private double millisPerSweep(String store, String mode)
      throws IOException, InterruptedException, SQLException {
    bench.linkcov(
        "estimate --master local-cluster[2,1,3072] --conf spark.executor.memory=3g --set sampler.draws=250 --store %s --imputation %s"
            .formatted(store, mode));
    return Bench.numbers("SELECT 1000 * seconds / sweeps FROM " + bench.table(store, "fits"))[0];
  }

  /** The driver's heap through the paper's 15,000 sweeps, each a Spark job. */
  void sweepMemory() throws IOException, InterruptedException {
    Bench.Cost cost =
        bench.linkcov(
            "estimate --imputation distributed --set sampler.chains=1 --set sampler.burn-in=10000 --set sampler.draws=5000 %s --store %s"
                .formatted(Bench.WATCH_MEMORY, oneFit("sweeps", "--links 6")));
    List<Integer> live = cost.liveMegabytes();
    int third = Math.max(1, live.size() / 3);
    Bench.row(
        "%nOver 15,000 distributed sweeps, the driver's live heap is at most %d MB in the first"
            + " third and %d MB in the last.",
        Collections.max(live.subList(0, third)),
        Collections.max(live.subList(live.size() - third, live.size())));
  }

  void startUp() throws IOException, InterruptedException {
    Bench.header("command", "seconds");
    Bench.row("| `demo` | %.1f |", bench.linkcov("demo").seconds());
    Bench.row("| `inspect` | %.1f |", bench.linkcov("inspect --input linkcov-demo/logs").seconds());
    Bench.row(
        "| `sql` | %.1f |",
        bench
            .linkcov(
                "sql --store linkcov-demo/store",
                "SELECT status, count(*) FROM fits GROUP BY status")
            .seconds());
    Bench.row("| `--help` | %.1f |", bench.linkcov("--help").seconds());
  }
}
