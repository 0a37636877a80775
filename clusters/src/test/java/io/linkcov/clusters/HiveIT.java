package io.linkcov.clusters;

import static io.linkcov.jobs.Commands.SHORT_CHAINS;
import static io.linkcov.jobs.Launcher.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Launcher;
import io.linkcov.jobs.Results;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Hive metastore in the working folder, which one process after another opens. */
class HiveIT {
  private static final List<String> QUERIES =
      List.of(
          "SELECT count(*), max(correlation) FROM transit.correlations",
          "SELECT count(*), CAST(max(start_time) AS STRING) FROM transit.observations WHERE"
              + " route_id = '1' AND period = 'midday'");

  @TempDir Path folder;

  private List<String> dashboard() throws Exception {
    return Launcher.program(
            Site.JAVA,
            Site.QUICK_JVM,
            "@" + ROOT.resolve("conf/jvm.options"),
            "-Dspark.ui.enabled=false",
            "-cp",
            Site.SPARK_HOME + "/jars/*:" + ROOT.resolve("clusters/target/test-classes"),
            PlainSession.class.getName(),
            QUERIES)
        .in(folder)
        .run()
        .succeeded()
        .out()
        .lines()
        .toList();
  }

  private static List<String> inTheFiles(Results run) {
    return QUERIES.stream().map(query -> run.rows(query.replace("transit.", "")).get(0)).toList();
  }

  @Test
  void aPlainSessionSeesEachNightsRun() throws Exception {
    Site site = Site.in(folder, new Configuration(false));
    Reference reference = Reference.in(folder);
    Path store = folder.resolve("the city's store");
    Commands.linkcov(
            "run",
            "--input",
            reference.logs().resolve("2026-03-02.csv"),
            "--store",
            store,
            SHORT_CHAINS)
        .succeeded();
    site.linkcov("register", "--store", store, "--database", "transit")
        .in(folder)
        .run()
        .succeeded();
    List<String> first = dashboard();
    assertThat(first).isEqualTo(inTheFiles(Results.latest(store)));

    site.linkcov(
            "run",
            "--input",
            reference.logs(),
            "--store",
            store,
            "--database",
            "transit",
            "--set=retain-runs=1",
            SHORT_CHAINS)
        .in(folder)
        .run()
        .succeeded();
    assertThat(dashboard()).isEqualTo(inTheFiles(reference.results())).isNotEqualTo(first);
  }
}
