package io.linkcov.benchmarks;

import io.linkcov.model.Observation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks, and prints their tables. */
record Kernels(Bench bench) {

  private static final String NORM =
      """
      if (!requireNamespace("norm", quietly = TRUE)) quit()
      s <- norm::prelim.norm(as.matrix(read.csv(commandArgs(TRUE)[1], header = FALSE)))
      start <- norm::em.norm(s, showits = FALSE)
      norm::rngseed(1)
      cat(system.time(norm::da.norm(s, start, steps = 2000))[["elapsed"]] / 2000 * 1e6)
      """;

  void sweeps() throws RunnerException, IOException, InterruptedException {
    Bench.header("trips", "links", "baseline, µs", "linkcov, µs", "ratio");
    double missing = 0;
    for (String shape :
        List.of("RAGGED 20 1000", "RAGGED 30 1000", "RAGGED 60 1000", "MISSING 30 1000")) {
      double baseline = micros("SweepBenchmark.baseline", shape);
      missing = micros("SweepBenchmark.linkcov", shape);
      String[] words = shape.split(" ", -1);
      Bench.row(
          "| 1,000, %s | %s | %,.0f | %,.0f | %.1f |",
          words[0].toLowerCase(Locale.ROOT), words[1], baseline, missing, baseline / missing);
    }
    String norm = normMicros();
    Bench.row(
        norm.isBlank()
            ? "%nR's norm package is not installed."
            : "%nR's da.norm on the missing links: %,.0f µs, %.1f times linkcov's.",
        parse(norm),
        parse(norm) / missing);
    double few = micros("SweepBenchmark.linkcov", "SHARED 30 1000");
    double many = micros("SweepBenchmark.linkcov", "SHARED 30 10000");
    Bench.row(
        "%nOn four layouts of 30 links, 1,000 trips take %.0f µs and 10,000 take %.0f µs: %.2f"
            + " times.",
        few, many, many / few);
  }

  private static double parse(String text) {
    return text.isBlank() ? 0 : Double.parseDouble(text);
  }

  private String normMicros() throws IOException, InterruptedException {
    List<String> rows = new ArrayList<>();
    for (Observation trip : Workload.MISSING.trips(30, 1000)) {
      String[] cells = Stream.generate(() -> "NA").limit(30).toArray(String[]::new);
      trip.spans().forEach(span -> cells[span.firstLink() - 1] = String.valueOf(span.seconds()));
      rows.add(String.join(",", cells));
    }
    Path script = Files.writeString(bench.folder().resolve("norm.R"), NORM);
    Path data = Files.write(bench.folder().resolve("missing.csv"), rows);
    return Bench.output(
        "sh",
        "-c",
        "! command -v Rscript > /dev/null || Rscript \"$0\" \"$1\"",
        script.toString(),
        data.toString());
  }

  void arithmetic() throws RunnerException {
    Bench.row(
        "%nOn long rows in the cache, this JVM reaches %.0f GFLOP/s.",
        2e-3
            * ArithmeticBenchmark.ROWS
            * ArithmeticBenchmark.LONG_ROW
            / micros("ArithmeticBenchmark.peak", "4"));
    Bench.header("links", "Cholesky, µs", "GFLOP/s", "a sweep, µs");
    for (int links : List.of(30, 60, 100, 150, 250)) {
      double cholesky = micros("ArithmeticBenchmark.cholesky", String.valueOf(links));
      Bench.row(
          "| %d | %.1f | %.1f | %,.0f |",
          links,
          cholesky,
          Math.pow(links, 3) / 3 / cholesky / 1000,
          micros("SweepBenchmark.linkcov", "SHARED " + links + " 1000"));
    }
  }

  /** The quickest of ten iterations, since whatever else the machine does only adds time. */
  private static double micros(String benchmark, String shape) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(benchmark + "$")
                .param("shape", shape)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(1)
                .jvmArgs("-XX:+UseParallelGC", "-Xmx1g")
                .warmupIterations(2)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(10)
                .measurementTime(TimeValue.milliseconds(300))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getMin();
  }
}
