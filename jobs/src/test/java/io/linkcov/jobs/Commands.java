package io.linkcov.jobs;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.linkcov.jobs.cli.Main;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.terminal.Terminal;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs commands in this JVM, on one real Spark that all tests share. */
public final class Commands {
  /** For tests of everything but the sampler's length. */
  public static final List<String> SHORT_CHAINS =
      List.of(
          "--set", "sampler.chains=2", "--set", "sampler.draws=40", "--set", "sampler.burn-in=10");

  /** Without the report too, which is a third of a small run. */
  public static final List<String> SHORT =
      Stream.concat(SHORT_CHAINS.stream(), Stream.of("--set=output.report=false")).toList();

  /** The tag of the slow tests on real cities, which {@code scripts/accuracy} runs. */
  public static final String REAL_CITIES = "real-cities";

  /** The tag of the tests that take a minute or more, and that CI leaves out. */
  public static final String SLOW = "slow";

  public static final Path SHARED_DATA =
      Path.of(System.getProperty("linkcov.cities", "../../shared/data"))
          .toAbsolutePath()
          .normalize();

  static {
    System.setProperty("spark.master", "local[2]");
    System.setProperty("spark.ui.enabled", "false");
    System.setProperty("spark.driver.host", "127.0.0.1");
    System.setProperty("spark.sql.shuffle.partitions", "4");
    // The tests run the same few hundred plans again and again, and Spark keeps the code of 100.
    System.setProperty("spark.sql.codegen.cache.maxEntries", "10000");
  }

  private Commands() {}

  public static Cluster cluster() {
    return new Cluster();
  }

  /** Takes words, paths and lists of them. */
  public static Result linkcov(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            new Terminal(new PrintWriter(out), new PrintWriter(err)),
            flatten(words).toArray(String[]::new));
    return new Result(status, out.toString(), err.toString());
  }

  static List<String> flatten(Object... words) {
    return Arrays.stream(words)
        .flatMap(
            word ->
                word instanceof List<?> list
                    ? flatten(list.toArray()).stream()
                    : Stream.of(word.toString()))
        .toList();
  }

  /** A small city's logs: three routes on one street, one file a day. */
  public static Path simulate(Path folder, int days, int trips) {
    linkcov("simulate", "--output", folder, "--links", 8, "--days", days, "--trips", trips)
        .succeeded();
    return folder.resolve("logs");
  }

  public static Path shared(String city) {
    assumeTrue(
        Files.exists(SHARED_DATA.resolve(city)), "the real logs are not beside the checkout");
    return SHARED_DATA.resolve(city);
  }
}
