package io.linkcov.jobs.pipeline.estimate;

import static io.linkcov.jobs.Commands.SHORT;
import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EstimateTest {
  @TempDir static Path shared;
  private static Path logs;
  private static Results local;

  @TempDir Path store;

  @BeforeAll
  static void runLocally() throws IOException {
    logs = Commands.simulate(shared.resolve("city"), 2, 28);
    linkcov("run", "--input", logs, "--store", shared.resolve("store"), SHORT).succeeded();
    local = Results.latest(shared.resolve("store"));
  }

  @Test
  void everyFitIsPooledAndKeepsItsObservations() {
    assertThat(local.number("SELECT min(prior_trips) FROM fits")).isPositive();
    assertThat(local.number("SELECT sum(own_trips + borrowed_trips) FROM fits"))
        .isEqualTo(local.number("SELECT count(*) FROM observations"));
    assertThat(local.rows("SELECT DISTINCT imputation FROM fits WHERE status <> 'too_few_trips'"))
        .containsExactly("local");
  }

  @Test
  void distributedImputationGivesTheSameNumbersInOneJobASweep() throws Exception {
    List<Integer> stagesOfSweeps = Collections.synchronizedList(new ArrayList<>());
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart job) {
            if (job.properties() != null
                && SynchronisedSweeps.JOB_GROUP.equals(
                    job.properties().getProperty("spark.jobGroup.id"))) {
              stagesOfSweeps.add(job.stageInfos().size());
            }
          }
        };
    SparkContext spark = Commands.cluster().session().sparkContext();
    spark.addSparkListener(listener);
    linkcov("run", "--input", logs, "--store", store, "--imputation", "distributed", SHORT)
        .succeeded();
    spark.listenerBus().waitUntilEmpty();
    spark.removeSparkListener(listener);

    assertThat(stagesOfSweeps).hasSize(10 + 40);
    assertThat(new HashSet<>(stagesOfSweeps)).as("lineage does not grow").hasSize(1);
    assertThat(
            Results.latest(store)
                .rows("SELECT DISTINCT imputation FROM fits WHERE status <> 'too_few_trips'"))
        .containsExactly("distributed");
    assertThat(Results.latest(store).numbers()).isEqualTo(local.numbers());
  }

  @Test
  void autoDistributesOnlyTheCostlyFitsAndChoosingRoutesChangesNoNumber() throws IOException {
    linkcov(
            "run",
            "--input",
            logs,
            "--store",
            store,
            "--routes",
            "1",
            "--set",
            "imputation.distribute-above=1125 ns",
            SHORT)
        .succeeded();
    Results auto = Results.latest(store);
    assertThat(auto.rows("SELECT DISTINCT imputation FROM fits WHERE imputation IS NOT NULL"))
        .containsExactlyInAnyOrder("local", "distributed");
    assertThat(auto.numbers()).isEqualTo(local.numbers("route_id = '1'"));
  }

  @Test
  void thePapersSettingsKeepEveryDraw() throws IOException {
    linkcov(
            "prepare",
            "--input",
            logs,
            "--store",
            store,
            "--routes",
            "2",
            "--config",
            "../conf/paper.conf")
        .succeeded();
    assertThat(store.resolve("LATEST")).doesNotExist();
    assertThat(
            linkcov("estimate", "--store", store, "--set", "periods=day 00:00").succeeded().err())
        .contains("stay as the run was prepared: periods");
    assertThat(
            Results.latest(store)
                .rows(
                    "SELECT DISTINCT route_id, chains, sweeps, prior_trips FROM fits WHERE chains"
                        + " IS NOT NULL"))
        .containsExactly("2|1|15000|0.0");
    assertThat(Results.latest(store).rows("SELECT reason FROM fits WHERE status = 'too_few_trips'"))
        .isNotEmpty()
        .allMatch(reason -> reason.endsWith("fits.min-trips is 10"));
    assertThat(
            Results.latest(store)
                .rows("SELECT DISTINCT count(*) FROM draws GROUP BY direction, period"))
        .containsExactly("5000");
    assertThat(linkcov("estimate", "--store", store).succeeded().out())
        .contains("already published");
  }

  @Test
  void aFailedFitAndAnUnseenLinkLeaveTheRestStanding(@TempDir Path folder) throws IOException {
    List<String> rows = new ArrayList<>(List.of("route_id,trip_id,stop_id,arrival_time"));
    Random random = new Random(1);
    for (int trip = 0; trip < 12; trip++) {
      for (int stop = 0; stop < 260; stop++) {
        rows.add("long,l" + trip + ",L" + stop + "," + (1772440000 + 100 * trip + 30 * stop));
      }
      for (int stop = 0; stop < 4; stop++) {
        rows.add(
            "7,a"
                + trip
                + ",S"
                + stop
                + ","
                + (1772440000 + 100 * trip + 60 * stop + random.nextInt(20)));
        rows.add(
            "7,b"
                + trip
                + ",S"
                + Math.min(2, stop)
                + ","
                + (1772450000 + 100 * trip + 60 * stop + random.nextInt(20)));
      }
    }
    linkcov("run", "--input", Files.write(folder.resolve("log.csv"), rows), "--store", store)
        .succeeded();
    Results results = Results.latest(store);
    assertThat(results.rows("SELECT route_id, status, reason FROM fits ORDER BY ALL"))
        .containsExactly(
            "7|converged|null",
            "7|converged|null",
            "long|failed|a route has 1 to 250 links, and this one has 259");
    assertThat(results.alarms()).containsExactly("failed_fits");
    assertThat(
            results.rows(
                "SELECT mean, sd, trips_alone FROM link_times WHERE period = 'midday' AND link ="
                    + " 3"))
        .containsExactly("null|null|0");
    assertThat(
            results.rows(
                "SELECT DISTINCT correlation, chance_real, nonzero FROM correlations WHERE period ="
                    + " 'midday' AND link_b = 3"))
        .containsExactly("null|null|false");
    assertThat(
            results.rows(
                "SELECT DISTINCT last_link, basis FROM journey_times WHERE period = 'midday' ORDER"
                    + " BY ALL"))
        .containsExactly("1|own_trips", "2|own_trips", "3|other_periods");
    assertThat(
            results.number(
                "SELECT p50 FROM journey_times WHERE period = 'midday' AND first_link = 3"))
        .isCloseTo(60, within(8.0));
  }
}
