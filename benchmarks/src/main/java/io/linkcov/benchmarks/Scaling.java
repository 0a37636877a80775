package io.linkcov.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Whole commands on simulated cities of growing size. */
record Scaling(Bench bench) {
  private static final String ONE_FIT =
      "--set=periods=[\"day\\u002000:00\"] --set=borrow.enabled=false";

  private void keepOneDirection(String city) throws IOException {
    Path log = bench.folder().resolve(city).resolve("logs/2026-03-02.csv");
    Files.write(
        log, Files.readAllLines(log).stream().filter(row -> !row.contains(",No. 1,1,")).toList());
  }

  private void prepare(String name, String city, String flags)
      throws IOException, InterruptedException {
    bench.linkcov("simulate --output " + name + " " + city);
    if (flags.equals(ONE_FIT)) {
      keepOneDirection(name);
    }
    bench.linkcov(
        ("prepare --input " + name + "/logs --store " + name + "/store " + flags).strip());
  }

  /** Ten times the routes, and two cores against one. */
  void routes() throws IOException, InterruptedException, SQLException {
    prepare("few", "--routes 6 --days 3", "");
    prepare("many", "--routes 60 --days 3", "");
    Bench.header("`estimate`", "fits", "seconds", "of those, in the fits", "most live heap, MB");
    List<Double> seconds = new ArrayList<>();
    for (String run : List.of("few local[2]", "many local[2]", "many local[1]")) {
      String[] words = run.split(" ", -1);
      String store = words[0] + "/store";
      Bench.Cost cost =
          bench.linkcov(
              "estimate --imputation local "
                  + Bench.WATCH_MEMORY
                  + " --store "
                  + store
                  + " --master "
                  + words[1]);
      double[] fits =
          Bench.numbers("SELECT count(*), sum(seconds) FROM " + bench.table(store, "fits"));
      Bench.row(
          "| %s routes, `%s` | %.0f | %.0f | %.0f | %d |",
          words[0].equals("few") ? 6 : 60,
          words[1],
          fits[0],
          cost.seconds(),
          fits[1] / (run.contains("2") ? 2 : 1),
          cost.mostLive());
      seconds.add(cost.seconds());
    }
    Bench.row(
        "%nTen times the routes take %.1f times as long. Two cores are %.2f times as fast as one.",
        seconds.get(1) / seconds.get(0), seconds.get(2) / seconds.get(1));
  }

  /** The whole JVM, Spark included, has the 1 GB. */
  void large() throws IOException, InterruptedException, SQLException {
    prepare("large", "--routes 1 --links 150 --days 1 --trips 2000", ONE_FIT);
    Bench.header(
        "150 links and 2,000 trips, in a 1 GB JVM",
        "sweeps a chain",
        "seconds a fit",
        "most live heap, MB");
    for (String length : List.of("sampler.draws=auto", "sampler.draws=1500")) {
      Bench.Cost cost =
          bench.linkcov(
              "estimate --store large/store --master local[1] --driver-memory 1g "
                  + Bench.WATCH_MEMORY
                  + " --set "
                  + length);
      double[] fit =
          Bench.numbers(
              "SELECT max(sweeps), max(seconds) FROM " + bench.table("large/store", "fits"));
      Bench.row("| `%s` | %,.0f | %.0f | %d |", length, fit[0], fit[1], cost.mostLive());
    }
  }

  /** One fit on two executors: a sweep's cost in each mode. */
  void modes() throws IOException, InterruptedException, SQLException {
    Bench.header(
        "trips of 100 links, a third of stops skipped",
        "local, ms a sweep",
        "distributed, ms a sweep");
    for (int trips : List.of(500, 3000, 8000)) {
      String name = "modes" + trips;
      bench.linkcov(
          "simulate --routes 1 --links 100 --days 1 --skip 0.33 --trips "
              + trips
              + " --output "
              + name);
      keepOneDirection(name);
      bench.linkcov("prepare --input " + name + "/logs --store " + name + "/store " + ONE_FIT);
      double[] millis = new double[2];
      for (int mode = 0; mode < 2; mode++) {
        bench.linkcov(
            "estimate --master local-cluster[2,1,3072] --conf spark.executor.memory=3g --set"
                + " sampler.burn-in=50 --set sampler.draws=50 --store "
                + name
                + "/store --imputation "
                + (mode == 0 ? "local" : "distributed"));
        millis[mode] =
            Bench.numbers(
                "SELECT 1000 * max(seconds / sweeps) FROM " + bench.table(name + "/store", "fits"))[
                0];
      }
      Bench.row("| %,d | %.0f | %.0f |", trips, millis[0], millis[1]);
    }
  }

  /** The driver's heap through the paper's 15,000 sweeps, each a Spark job. */
  void sweepMemory() throws IOException, InterruptedException {
    prepare("sweeps", "--routes 1 --links 6 --days 1", ONE_FIT);
    Bench.Cost cost =
        bench.linkcov(
            "estimate --store sweeps/store --imputation distributed "
                + Bench.WATCH_MEMORY
                + " --set sampler.chains=1 --set sampler.burn-in=10000 --set sampler.draws=5000");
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
