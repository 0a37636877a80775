package io.linkcov.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs the named benchmarks, or all of them, and prints the manual's tables. */
public final class Benchmarks {
  private interface Part {
    void run() throws Exception;
  }

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    List<String> names = new ArrayList<>(List.of(args));
    Bench bench = new Bench(Files.createTempDirectory("linkcov-benchmarks"), "");
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("sweeps", new Kernels(bench)::sweeps);
    parts.put("mixing", EffectiveDraws::print);
    parts.put("live", LiveService::print);
    parts.put("arithmetic", new Kernels(bench)::arithmetic);
    if (names.size() > 1 && names.get(0).equals("--logs")) {
      Path logs = Path.of(names.remove(1)).toAbsolutePath();
      RealLogs real = new RealLogs(bench, logs);
      names.remove(0);
      if (names.size() > 1 && names.get(0).equals("--against")) {
        Path checkout = Path.of(names.remove(1)).toAbsolutePath();
        names.remove(0);
        parts.put("release", () -> new Overhead(bench).against(checkout, logs));
      }
      parts.put("city", real::city);
      parts.put("profile", real::profile);
      parts.put("prepare", real::prepare);
    }
    parts.put("small", new Overhead(bench)::small);
    parts.put("agency", new Agency(bench)::nights);
    parts.put("compare", new Agency(bench)::compare);
    parts.put("days", new Agency(bench)::days);
    parts.put("versions", new Agency(bench)::versions);
    parts.put("routes", new Scaling(bench)::routes);
    parts.put("timetable", new Scaling(bench)::timetable);
    parts.put("positions", new PositionRuns(bench)::print);
    parts.put("store-age", new StoreAge(bench)::print);
    parts.put("large", new Scaling(bench)::large);
    parts.put("modes", new Scaling(bench)::modes);
    parts.put("sweep-memory", new Scaling(bench)::sweepMemory);
    parts.put("city-page", new CityPage(bench)::print);
    parts.put("start-up", new Scaling(bench)::startUp);
    try {
      if (names.size() > 1 && names.get(0).equals("--accuracy")) {
        new Accuracy(bench, Path.of(names.get(1)).toAbsolutePath())
            .print(names.subList(2, names.size()));
        return;
      }
      if (!parts.keySet().containsAll(names)) {
        throw new IllegalArgumentException(
            "the parts are "
                + parts.keySet()
                + ", and city, profile and prepare after --logs PATH");
      }
      bench.warm(Bench.ROOT);
      for (String name : names.isEmpty() ? parts.keySet() : names) {
        Objects.requireNonNull(parts.get(name)).run();
      }
    } finally {
      Bench.output("rm", "-rf", bench.folder().toString());
    }
  }
}
