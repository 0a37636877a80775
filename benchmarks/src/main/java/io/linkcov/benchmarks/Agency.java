package io.linkcov.benchmarks;

import io.linkcov.numeric.RobustSpread;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whole nights of simulated agencies, each in a heap of 4 GB. */
record Agency(Bench bench) {
  /** Each three routes have 56, 37 and 42 links, which is 45 on average. */
  private static final String SHAPE =
      "--timetable --links 56 --trips 60 --skip 0.1 --rush 1.5 --traffic 0.4";

  private static final int WINDOW = 28;
  private static final int VERSIONS = 30;
  private static final int ROUNDS = 3;
  private static final LocalDate FIRST_DATE = LocalDate.of(2026, 3, 2);

  /** The first two nights of 300 routes, and the first of 30. */
  void nights() throws IOException, InterruptedException, SQLException {
    header();
    double few = night("30 routes, first night", simulate(30, WINDOW), WINDOW).seconds();
    String city = simulate(300, WINDOW + 1);
    Path log = bench.folder().resolve(city + "/logs/" + FIRST_DATE.plusDays(WINDOW) + ".csv");
    Path aside = Files.move(log, bench.folder().resolve("tomorrow.csv"));
    double many = night("300 routes, first night", city, WINDOW).seconds();
    Files.move(aside, log);
    night("300 routes, second night", city, WINDOW);
    Bench.row("%nTen times the routes take %.1f times as long.", many / few);
  }

  /** A comparison of a window's two halves, beside a run on that window. */
  void compare() throws IOException, InterruptedException, SQLException {
    header();
    String city = simulate(30, WINDOW);
    Bench.Cost run = night("30 routes", city, WINDOW);
    Bench.Cost own =
        bench.linkcov(
            "compare --driver-memory 4g --store %s/store --gtfs %1$s/gtfs --before %s..%s --after %s..%s --corridor 1010..1020 --output %1$s/changes"
                .formatted(
                    city,
                    FIRST_DATE,
                    FIRST_DATE.plusDays(WINDOW / 2 - 1),
                    FIRST_DATE.plusDays(WINDOW / 2),
                    FIRST_DATE.plusDays(WINDOW - 1)));
    Bench.row(
        "%nThe comparison takes %.0f s, and %.0f s of CPU: %.2f times the run's.",
        own.seconds(), own.cpuSeconds(), own.cpuSeconds() / run.cpuSeconds());
  }

  /** A window of ten times the days. */
  void days() throws IOException, InterruptedException, SQLException {
    header();
    double few = night("3 routes, 28 days", simulate(3, WINDOW), WINDOW).seconds();
    double many = night("3 routes, 280 days", simulate(3, 10 * WINDOW), 10 * WINDOW).seconds();
    Bench.row("%nTen times the days take %.1f times as long.", many / few);
  }

  private String simulate(int routes, int days) throws IOException, InterruptedException {
    String city = "agency" + routes + "x" + days;
    bench.linkcov(
        "simulate %s --from %s --routes %d --days %d --output %s"
            .formatted(SHAPE, FIRST_DATE, routes, days, city));
    return city;
  }

  private static void header() {
    Bench.header(
        "",
        "rows",
        "fits",
        "converged",
        "`prepare`, s",
        "the whole `run`, s",
        "CPU, s",
        "most live heap, MB",
        "the run's files");
  }

  private Bench.Cost night(String name, String city, int window)
      throws IOException, InterruptedException, SQLException {
    String store = city + "/store";
    Bench.Cost cost =
        bench.linkcov(
            "run --driver-memory 4g --input %s/logs --gtfs %1$s/gtfs --store %s --window %d"
                .formatted(city, store, window));
    double[] found =
        Bench.numbers(
            "SELECT counts.rows_used, counts.fits, counts.fits_converged, timings.prepare FROM read_json('%s')"
                .formatted(bench.latest(store).resolve("manifest.json")));
    Bench.row(
        "| %s | %,.0f | %,.0f | %,.0f | %,.0f | %,.0f | %,.0f | %s | %s |",
        name,
        found[0],
        found[1],
        found[2],
        found[3],
        cost.seconds(),
        cost.cpuSeconds(),
        cost.liveMegabytes().isEmpty() ? "" : String.format(Locale.ROOT, "%,d", cost.mostLive()),
        bench.files(store));
    return cost;
  }

  /** A feed alone, and among the versions of the months before. Each has 5 million stop times. */
  void versions() throws IOException, InterruptedException {
    bench.linkcov(
        "simulate --timetable --links 56 --routes 21 --days %d --from %s --output feeds"
            .formatted(WINDOW, FIRST_DATE));
    Path own = bench.folder().resolve("feeds/gtfs");
    for (int version = 0; version < VERSIONS; version++) {
      Path copy = Files.createDirectories(bench.folder().resolve("feeds/versions/" + version));
      try (Stream<Path> files = Files.list(own)) {
        for (Path file : files.filter(each -> !each.endsWith("calendar_dates.txt")).toList()) {
          Files.createLink(copy.resolve(file.getFileName()), file);
        }
      }
      LocalDate first = FIRST_DATE.minusDays((long) WINDOW * version);
      Files.writeString(
          copy.resolve("calendar_dates.txt"),
          IntStream.range(0, WINDOW)
              .mapToObj(
                  day ->
                      day
                          + ","
                          + DateTimeFormatter.BASIC_ISO_DATE.format(first.plusDays(day))
                          + ",1\n")
              .collect(Collectors.joining("", "service_id,date,exception_type\n", "")));
    }
    List<String> feeds = List.of("gtfs", "versions");
    double[][] seconds = new double[feeds.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int given = 0; given < feeds.size(); given++) {
        seconds[given][round] = prepareDay(feeds.get(given), "timed" + round).seconds();
      }
    }
    Bench.header("`prepare` of one day", "seconds", "most live heap, MB");
    for (int given = 0; given < feeds.size(); given++) {
      Bench.row(
          "| with %s | %.0f | %d |",
          given == 0 ? "its own version" : VERSIONS + " versions",
          RobustSpread.median(seconds[given]),
          // So short a command needs frequent collections, which would spoil its time.
          prepareDay(feeds.get(given), "watched", "--conf=spark.cleaner.periodicGC.interval=1s")
              .mostLive());
    }
  }

  private Bench.Cost prepareDay(String feeds, String store, String... flags)
      throws IOException, InterruptedException {
    return bench.linkcov(
        "prepare --input feeds/logs/%s.csv --gtfs feeds/%s --store feeds/%s-%2$s"
            .formatted(FIRST_DATE.plusDays(9), feeds, store),
        flags);
  }
}
