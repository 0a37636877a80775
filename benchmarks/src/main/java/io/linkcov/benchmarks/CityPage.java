package io.linkcov.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * How long the city page of a large city takes to open from disk, its map included, in headless
 * Chromium.
 */
record CityPage(Bench bench) {
  private static final int ROUTES = 1000;
  private static final int TRIES = 3;

  void print() throws IOException, InterruptedException {
    bench.linkcov(
        "simulate --timetable --days 1 --trips 36 --links 12 --rush 1 --output page --routes "
            + ROUTES);
    bench.linkcov(
        "run --input page/logs --gtfs page/gtfs --store page/store --set sampler.chains=1 --set"
            + " sampler.draws=8 --set output.draws=0 "
            + Scaling.ONE_PERIOD);
    Path blank = Files.writeString(bench.folder().resolve("blank.html"), "<p>blank</p>");
    double start = seconds(blank, "blank");
    double city =
        seconds(bench.latest("page/store").resolve("report/index.html"), "figure-city-map");
    Bench.row(
        "%nThe city page of %,d routes opens in %.1f s with its map. Starting Chromium on a blank"
            + " page takes %.1f s of that.",
        ROUTES, city, start);
  }

  /** The quickest of a few tries, each of which must end with the given text in the page. */
  private static double seconds(Path page, String expected)
      throws IOException, InterruptedException {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < TRIES; i++) {
      long started = System.nanoTime();
      String shown =
          Bench.output(
              "chromium",
              "--headless",
              "--no-sandbox",
              "--disable-gpu",
              "--disable-background-networking",
              "--disable-component-update",
              "--log-level=3",
              "--virtual-time-budget=2000",
              "--dump-dom",
              page.toUri().toString());
      if (!shown.contains(expected)) {
        throw new IOException(page + " did not show " + expected);
      }
      least = Math.min(least, (System.nanoTime() - started) / 1e9);
    }
    return least;
  }
}
