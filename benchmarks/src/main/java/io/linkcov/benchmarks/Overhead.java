package io.linkcov.benchmarks;

import io.linkcov.numeric.RobustSpread;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A whole {@code run} beside what it is compared with. */
record Overhead(Bench bench) {
  /** The two sides take turns, and each counts its median. */
  private static final int ROUNDS = 3;

  /** The demo's city against a bare job, which starts as spark-submit would start it. */
  void small() throws IOException, InterruptedException {
    bench.linkcov("simulate --rush 1.5 --traffic 0.4 --timetable --output small");
    List<String> submit =
        List.of(
            "java",
            "-Xmx4g",
            "@" + Bench.ROOT.resolve("conf/jvm.options"),
            "-cp",
            Bench.output(Bench.ROOT.resolve("scripts/spark-home").toString()).strip()
                + "/jars/*:"
                + Bench.ROOT.resolve("benchmarks/target/classes"),
            "org.apache.spark.deploy.SparkSubmit",
            "--master=local[*]",
            "--conf=spark.ui.enabled=false",
            "--conf=spark.driver.host=127.0.0.1",
            "--class=" + BareJob.class.getName(),
            "spark-internal");
    List<Bench.Cost> bare = new ArrayList<>();
    List<Bench.Cost> own = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      bare.add(bench.run(submit, "small/logs small/bare" + round));
      own.add(
          bench.linkcov("run --input small/logs --gtfs small/gtfs --store small/store" + round));
    }
    Bench.header("the demo's city", "a bare job", "`run`", "ratio");
    compare("seconds", bare, own, Bench.Cost::seconds);
    compare("seconds of CPU", bare, own, Bench.Cost::cpuSeconds);
  }

  private static void compare(
      String what,
      List<Bench.Cost> other,
      List<Bench.Cost> own,
      ToDoubleFunction<Bench.Cost> measure) {
    double theirs = RobustSpread.median(other.stream().mapToDouble(measure).toArray());
    double ours = RobustSpread.median(own.stream().mapToDouble(measure).toArray());
    Bench.row("| %s | %.1f | %.1f | %.2f |", what, theirs, ours, ours / theirs);
  }

  /** Real logs, against another checkout's launcher. */
  void against(Path checkout, Path logs) throws IOException, InterruptedException {
    bench.warm(checkout);
    Bench.Cost theirs =
        bench.run(List.of(Bench.launcher(checkout)), "run --store theirs --input", logs.toString());
    Bench.Cost ours = bench.linkcov("run --store ours --input", logs.toString());
    Bench.header("`run`", "the other checkout", "this one", "ratio");
    compare("seconds", List.of(theirs), List.of(ours), Bench.Cost::seconds);
    compare("seconds of CPU", List.of(theirs), List.of(ours), Bench.Cost::cpuSeconds);
    Bench.row("| the run's files | %s | %s | |", bench.files("theirs"), bench.files("ours"));
  }
}
