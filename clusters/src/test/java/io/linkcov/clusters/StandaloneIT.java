package io.linkcov.clusters;

import static io.linkcov.jobs.Launcher.ROOT;
import static io.linkcov.jobs.Launcher.linkcov;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.ClusterDefaults;
import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Launcher;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jar on real executors. Each run must give the numbers of one in a single JVM. */
class StandaloneIT {
  @TempDir static Path folder;
  private static Path logs;
  private static List<String> expected;
  private static String master;

  @BeforeAll
  static void start() throws Exception {
    logs = Commands.simulate(folder.resolve("city"), 1, 60);
    Commands.linkcov(
            "run", "--input", logs, "--store", folder.resolve("expected"), Commands.SHORT_CHAINS)
        .succeeded();
    expected = Results.latest(folder.resolve("expected")).numbers();
    master = standalone("start", "cluster").run().succeeded().out().strip();
  }

  @AfterAll
  static void stop() throws Exception {
    standalone("stop", "cluster").run().succeeded();
    standalone("stop", "cluster4").run().succeeded();
  }

  private static Launcher standalone(String action, String name) throws IOException {
    return Launcher.program(
            ROOT.resolve("scripts/standalone"), action, folder.resolve(name), Site.freePort())
        .with("JAVA_TOOL_OPTIONS", Site.QUICK_JVM);
  }

  private static Launcher run(String store, Object... flags) {
    return linkcov("run", "--input", logs, "--store", folder.resolve(store), List.of(flags));
  }

  private static List<String> numbers(String store) throws IOException {
    return Results.latest(folder.resolve(store)).reconciled().numbers();
  }

  /** The executor dies once the first fit is saved, or once it has swept its cached blocks. */
  @ParameterizedTest
  @ValueSource(strings = {"local", "distributed"})
  void anExecutorIsKilled(String mode) throws Exception {
    ProcessHandle worker =
        ProcessHandle.of(
                Long.parseLong(Files.readString(folder.resolve("cluster/worker-1.pid")).strip()))
            .orElseThrow();
    FileUtils.copyDirectory(folder.resolve("expected").toFile(), folder.resolve(mode).toFile());
    String earlier = Files.readString(folder.resolve(mode).resolve("LATEST"));
    // The logs of earlier executors must not be taken for this one's.
    FileUtils.cleanDirectory(folder.resolve("cluster/worker-1").toFile());
    Launcher running =
        run(mode, "--master", master, "--imputation", mode, Commands.SHORT_CHAINS).start();
    running.until(
        () ->
            mode.equals("local")
                ? Results.hasSavedAFit(folder.resolve(mode))
                : executorLogged("Found block rdd_"));
    assertThat(worker.children().map(ProcessHandle::destroyForcibly)).containsExactly(true);
    assertThat(folder.resolve(mode).resolve("LATEST")).hasContent(earlier);
    assertThat(numbers(mode)).isEqualTo(expected);
    running.finish().succeeded();
    assertThat(Files.readString(folder.resolve(mode).resolve("LATEST"))).isNotEqualTo(earlier);
    assertThat(numbers(mode)).isEqualTo(expected);
    assertThat(
            Results.latest(folder.resolve(mode))
                .rows("SELECT DISTINCT imputation FROM fits WHERE sweeps > 0"))
        .containsExactly(mode);
  }

  private static boolean executorLogged(String text) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("cluster/worker-1"))) {
      for (Path log : files.filter(file -> file.endsWith("stderr")).toList()) {
        if (new String(Files.readAllBytes(log), UTF_8).contains(text)) {
          return true;
        }
      }
      return false;
    }
  }

  @Test
  void inClusterDeployModeTheSettingsFileReachesTheDriver() throws Exception {
    Files.writeString(
        folder.resolve("short.conf"), "sampler { chains = 2, draws = 40, burn-in = 10 }");
    run("deployed", "--master", master, "--deploy-mode", "cluster", "--config", "short.conf")
        .in(folder)
        .run()
        .succeeded();
    assertThat(numbers("deployed")).isEqualTo(expected);
  }

  @Test
  void aClustersDefaultsChangeNoNumber() throws Exception {
    run(
            "defaults",
            "--master",
            master,
            "--imputation",
            "distributed",
            Commands.SHORT_CHAINS,
            ClusterDefaults.AWKWARD,
            ClusterDefaults.flags(
                "spark.sql.catalogImplementation=hive",
                "spark.dynamicAllocation.enabled=true",
                "spark.dynamicAllocation.shuffleTracking.enabled=true",
                "spark.dynamicAllocation.executorIdleTimeout=3s"))
        .with("SPARK_HOME", Site.SPARK_HOME)
        .in(folder)
        .run()
        .succeeded();
    assertThat(numbers("defaults")).isEqualTo(expected);
  }

  @Test
  void afterSigtermTheLockIsReleasedAndNothingWritesAnyMore() throws Exception {
    Path store = folder.resolve("stopped");
    Launcher running = run("stopped", "--master", master, "--set=sampler.draws=8000").start();
    running.until(() -> Results.hasSavedAFit(store)).process().destroy();
    while (running.process().isAlive() && store.resolve("locks").toFile().list().length > 0) {
      Thread.sleep(1);
    }
    Collection<File> atRelease = FileUtils.listFiles(store.toFile(), null, true);

    Result stopped = running.finish();
    assertThat(stopped.status()).as(stopped.err()).isEqualTo(143);
    assertThat(store.resolve("locks")).isEmptyDirectory();
    assertThat(FileUtils.listFiles(store.toFile(), null, true)).hasSameElementsAs(atRelease);
  }

  @Test
  void localCluster() throws Exception {
    run("local-cluster", "--master", "local-cluster[2,1,1024]", Commands.SHORT_CHAINS)
        .run()
        .succeeded();
    assertThat(numbers("local-cluster")).isEqualTo(expected);
  }

  @Test
  void theSameJarRunsOnSparkFour() throws Exception {
    String home =
        Launcher.program(ROOT.resolve("scripts/spark-home"), "4.3.0")
            .run()
            .succeeded()
            .out()
            .strip();
    String four =
        standalone("start", "cluster4").with("SPARK_HOME", home).run().succeeded().out().strip();
    run("four", "--master", four, "--imputation", "distributed", Commands.SHORT_CHAINS)
        .with("SPARK_HOME", home)
        .run()
        .succeeded();
    assertThat(numbers("four")).isEqualTo(expected);

    List<Object> store = List.of("--store", folder.resolve("four"));
    String query = "SELECT count(*) FROM observations WHERE route_id = '1' AND NOT borrowed";
    assertThat(
            linkcov("sql", store, "--format=csv", query)
                .with("SPARK_HOME", home)
                .run()
                .succeeded()
                .out())
        .endsWith("\n120\n");
    assertThat(
            linkcov("evaluate", store, "--input", logs, "--output", folder.resolve("scores"))
                .with("SPARK_HOME", home)
                .run()
                .succeeded()
                .out())
        .contains("within p95");
    Upgrade.in(folder.resolve("upgrade"))
        .assertRepeats(
            Commands.cluster().storage(),
            folder.resolve("upgraded").toString(),
            words -> linkcov(words, "--master", four).with("SPARK_HOME", home).run().succeeded());
  }

  @Test
  void aComparisonIsTheSameOnExecutors() throws Exception {
    Path store = folder.resolve("compared");
    Commands.linkcov(
            "prepare",
            "--input",
            Commands.simulate(folder.resolve("weeks"), 12, 30),
            "--store",
            store)
        .succeeded();
    List<Object> flags =
        List.of(
            "compare",
            "--store",
            store,
            "--before=2026-03-02..2026-03-06",
            "--after=2026-03-09..2026-03-13",
            "--corridor=1002..1005",
            "--output");
    Commands.linkcov(flags, folder.resolve("here")).succeeded();
    linkcov(
            flags,
            folder.resolve("there"),
            "--master",
            master,
            "--conf=spark.default.parallelism=7",
            ClusterDefaults.AWKWARD)
        .run()
        .succeeded();
    for (String table : List.of("link_changes", "journey_changes", "corridor_changes")) {
      assertThat(new Results(folder.resolve("there")).rows("FROM " + table))
          .isNotEmpty()
          .isEqualTo(new Results(folder.resolve("here")).rows("FROM " + table));
    }
  }
}
