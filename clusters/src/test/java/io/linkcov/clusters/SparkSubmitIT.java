package io.linkcov.clusters;

import static io.linkcov.jobs.Commands.SHORT_CHAINS;
import static io.linkcov.jobs.Launcher.ROOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.linkcov.jobs.Launcher;
import io.linkcov.jobs.Results;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark's own scripts, as conda-forge's pyspark has them. */
class SparkSubmitIT {
  private static final Path CONDA = ROOT.resolve("clusters/target/pyspark");

  @TempDir Path folder;

  @BeforeAll
  static void install() throws Exception {
    if (!Files.exists(CONDA.resolve("bin/spark-sql"))) {
      assumeTrue(
          Launcher.program("sh", "-c", "command -v micromamba").run().status() == 0,
          "micromamba installs Spark's scripts");
      Launcher.program(
              "micromamba", "create", "-y", "-q", "-p", CONDA, "-c", "conda-forge", "pyspark=3.5")
          .run()
          .succeeded();
    }
  }

  private Launcher spark(String script, Object... words) {
    return Launcher.program(
            CONDA.resolve("bin").resolve(script),
            "--master=local[2]",
            "--conf=spark.ui.enabled=false",
            List.of(words))
        .with("PATH", CONDA.resolve("bin") + ":" + System.getenv("PATH"))
        .with("SPARK_LOCAL_IP", "127.0.0.1")
        .in(folder);
  }

  @Test
  void aNightIsQuietAndSparkSqlReadsItsViews() throws Exception {
    Reference reference = Reference.in(folder);
    Path store = folder.resolve("store");
    Path jar = ROOT.resolve("jobs/target/linkcov.jar");
    String log =
        spark(
                "spark-submit",
                jar,
                "run",
                "--input",
                reference.logs(),
                "--store",
                store,
                SHORT_CHAINS)
            .run()
            .succeeded()
            .err();

    assertThat(log.lines().filter(line -> line.contains(" INFO "))).hasSizeLessThan(10);
    assertThat(Results.latest(store).reconciled().numbers())
        .isEqualTo(reference.results().numbers());
    assertThat(
            spark(
                    "spark-sql",
                    "-S",
                    "-i",
                    store.resolve("views.sql"),
                    "-e",
                    "SELECT DISTINCT concat('fits of ', route_id) FROM fits")
                .run()
                .succeeded()
                .out())
        .contains("fits of ");

    Path own = Files.createDirectory(folder.resolve("conf"));
    Files.writeString(
        own.resolve("log4j2.properties"),
        """
        rootLogger.level = info
        rootLogger.appenderRef.err.ref = err
        appender.err.type = Console
        appender.err.name = err
        appender.err.target = SYSTEM_ERR
        """);
    assertThat(
            spark("spark-submit", jar, "sql", "--store", store, "SELECT count(*) FROM fits")
                .with("SPARK_CONF_DIR", own)
                .run()
                .succeeded()
                .err())
        .contains("Finished task");
  }
}
