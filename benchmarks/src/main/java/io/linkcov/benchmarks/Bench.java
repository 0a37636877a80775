package io.linkcov.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A scratch folder in which whole commands are run and measured. */
record Bench(Path folder, String javaOptions) {
  static final Path ROOT = Path.of(System.getProperty("linkcov.root", "."));

  private static final Pattern AFTER_FULL_COLLECTION =
      Pattern.compile("Pause Full \\(System.gc\\(\\)\\) \\d+M->(\\d+)M");

  /** Makes the driver collect its garbage often, so that its log shows what is live. */
  static final String WATCH_MEMORY = "--conf=spark.cleaner.periodicGC.interval=10s";

  /**
   * What a command took.
   *
   * @param liveMegabytes the driver's heap after each forced collection
   */
  record Cost(double seconds, double cpuSeconds, List<Integer> liveMegabytes) {
    int mostLive() {
      return liveMegabytes.stream().max(Comparator.naturalOrder()).orElse(0);
    }
  }

  /** Runs the launcher with words that hold no spaces, and then any that may. */
  Cost linkcov(String words, String... more) throws IOException, InterruptedException {
    return run(List.of(launcher(ROOT)), words, more);
  }

  static String launcher(Path checkout) {
    return checkout.resolve("scripts/linkcov").toString();
  }

  /** Takes a launcher through its first run and the launch after, which prepare its later ones. */
  void warm(Path checkout) throws IOException, InterruptedException {
    String city = Files.createTempDirectory(folder, "warm").getFileName().toString();
    List<String> launcher = List.of(launcher(checkout));
    run(launcher, "simulate --timetable --output " + city);
    run(launcher, "run --input %s/logs --gtfs %1$s/gtfs --store %1$s/store".formatted(city));
    run(launcher, "report --store " + city + "/store");
  }

  /** The same with the whole JVM, its compiler and collector too, held to so many cores. */
  Cost linkcovOn(int cores, String words) throws IOException, InterruptedException {
    return run(List.of("taskset", "-c", "0-" + (cores - 1), launcher(ROOT)), words);
  }

  /** Runs any program. */
  Cost run(List<String> program, String words, String... more)
      throws IOException, InterruptedException {
    Path times = folder.resolve("times");
    Files.writeString(folder.resolve("gc.log"), "");
    List<String> command =
        new ArrayList<>(
            List.of(
                "bash",
                "-c",
                "TIMEFORMAT='%R %U %S'; { time \"$@\" > output 2>&1; } 2> times",
                "bash"));
    command.addAll(program);
    command.addAll(List.of(words.split(" ", -1)));
    command.addAll(List.of(more));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .merge(
            "LINKCOV_JAVA_OPTIONS",
            "-Xlog:gc:file=gc.log::filecount=0 " + javaOptions,
            (given, added) -> given + " " + added);
    builder.environment().put("LC_NUMERIC", "C");
    if (builder.start().waitFor() != 0) {
      throw new IOException(words + " failed: " + Files.readString(folder.resolve("output")));
    }
    double[] taken =
        Arrays.stream(Files.readString(times).strip().split(" ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    List<Integer> live =
        AFTER_FULL_COLLECTION
            .matcher(Files.readString(folder.resolve("gc.log")))
            .results()
            .map(match -> Integer.valueOf(match.group(1)))
            .toList();
    return new Cost(taken[0], taken[1] + taken[2], live);
  }

  Path latest(String store) throws IOException {
    return folder
        .resolve(store)
        .resolve("runs")
        .resolve(Files.readString(folder.resolve(store).resolve("LATEST")).strip());
  }

  /** The number and size of the files of a store's latest run. */
  String files(String store) throws IOException {
    try (Stream<Path> files = Files.walk(latest(store))) {
      long[] sizes =
          files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).toArray();
      return String.format(
          Locale.ROOT, "%,d, of %,d MB", sizes.length, Arrays.stream(sizes).sum() >> 20);
    }
  }

  /** A table of a store's latest run, for DuckDB. */
  String table(String store, String name) throws IOException {
    return new RunTables(latest(store)).table(name);
  }

  static List<List<String>> query(String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<List<String>> rows = new ArrayList<>();
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(String.valueOf(result.getString(column)));
        }
        rows.add(row);
      }
      return rows;
    }
  }

  static void execute(String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  static double[] numbers(String sql) throws SQLException {
    return query(sql).get(0).stream().mapToDouble(Double::parseDouble).toArray();
  }

  static String output(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed");
    }
    return text;
  }

  static void header(String... names) {
    row("%n| %s |%n|%s", String.join(" | ", names), "---|".repeat(names.length));
  }

  static void row(String template, Object... values) {
    System.out.println(new Formatter(Locale.ROOT).format(template, values));
  }
}
