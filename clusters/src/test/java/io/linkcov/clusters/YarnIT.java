package io.linkcov.clusters;

import static io.linkcov.jobs.ClusterDefaults.flags;
import static io.linkcov.jobs.Commands.SHORT_CHAINS;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Launcher;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** YARN with HDFS, which allows each application two attempts. */
class YarnIT {
  @TempDir static Path folder;
  private static MiniDFSCluster hdfs;
  private static MiniYARNCluster yarn;
  private static YarnClient client;
  private static Storage storage;
  private static Site site;
  private static Reference reference;

  private record Holder(long pid) {}

  @BeforeAll
  static void start() throws IOException {
    reference = Reference.in(folder);
    Configuration settings = new YarnConfiguration();
    settings.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("dfs").toString());
    hdfs = new MiniDFSCluster.Builder(settings).build();
    settings.set(YarnConfiguration.RM_BIND_HOST, "127.0.0.1");
    settings.set(YarnConfiguration.NM_BIND_HOST, "127.0.0.1");
    settings.setInt(YarnConfiguration.RM_AM_MAX_ATTEMPTS, 2);
    settings.setBoolean(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, false);
    settings.setBoolean(YarnConfiguration.NM_PMEM_CHECK_ENABLED, false);
    settings.setBoolean(YarnConfiguration.NM_VMEM_CHECK_ENABLED, false);
    settings.setInt(YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB, 8192);
    settings.setInt(YarnConfiguration.NM_SLEEP_DELAY_BEFORE_SIGKILL_MS, 30_000);
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
    settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    yarn = new MiniYARNCluster("yarn", 1, 1, 1);
    yarn.init(settings);
    yarn.start();
    client = YarnClient.createYarnClient();
    client.init(yarn.getConfig());
    client.start();

    Configuration given = new Configuration(false);
    for (String key :
        List.of(
            "fs.defaultFS", YarnConfiguration.RM_ADDRESS, YarnConfiguration.RM_SCHEDULER_ADDRESS)) {
      given.set(key, yarn.getConfig().get(key));
    }
    given.set("dfs.replication", "1");
    site = Site.in(folder, given);
    storage = new Storage(settings);
    reference.upload(storage, "2026-03-02", "/avl");
    reference.upload(storage, "2026-03-03", "/avl");
  }

  @AfterAll
  static void stop() {
    client.stop();
    yarn.stop();
    hdfs.close();
  }

  private static Launcher submit(String mode, Object... words) {
    String java = System.getProperty("java.home");
    return site.linkcov(
        List.of(words),
        "--master=yarn",
        "--deploy-mode=" + mode,
        flags(
            "spark.yarn.jars=local:" + Site.SPARK_HOME + "/jars/*",
            "spark.executor.instances=1",
            "spark.executor.cores=2",
            "spark.driver.extraJavaOptions=" + Site.QUICK_JVM,
            "spark.yarn.appMasterEnv.JAVA_HOME=" + java,
            "spark.yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
            "spark.executorEnv.JAVA_HOME=" + java,
            "spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1"));
  }

  private static ApplicationReport newest() throws Exception {
    return client.getApplications().stream()
        .max(Comparator.comparing(ApplicationReport::getApplicationId))
        .orElseThrow();
  }

  private static void assertEnded(FinalApplicationStatus status, int attempts) throws Exception {
    assertThat(newest().getCurrentApplicationAttemptId().getAttemptId())
        .as("attempts")
        .isEqualTo(attempts);
    assertThat(newest().getFinalApplicationStatus()).isEqualTo(status);
  }

  private static List<String> names(String path) {
    return storage.names(storage.resolve(path));
  }

  private static boolean hasSavedAFit(String store) {
    return names(store + "/runs").stream()
        .anyMatch(run -> names(store + "/runs/" + run).contains("_fits"));
  }

  /** Chains this short do not converge, which is an alarm. */
  @Test
  void anAlarmFailsTheApplicationOnceAndItsRunIsPublished() throws Exception {
    Result run =
        submit(
                "cluster",
                "run",
                "--input",
                "hdfs:///avl/",
                "--store",
                "hdfs:///alarm",
                "--fail-on-alarm",
                SHORT_CHAINS)
            .run();
    assertThat(run.status()).isEqualTo(1);
    assertEnded(FinalApplicationStatus.FAILED, 1);
    assertThat(run.err()).contains("linkcov status says why");
    assertThat(names("/alarm/runs")).hasSize(1);
    reference.assertSameAs(storage, "/alarm");

    Result status = submit("cluster", "status", "--store", "hdfs:///alarm").run();
    assertThat(status.status()).isEqualTo(1);
    assertThat(status.out()).startsWith("alarm: ").contains("unconverged_fits");
  }

  @Test
  void aMistakeIsNotRetriedAndItsMessageComesBack() throws Exception {
    Result run =
        submit("cluster", "run", "--input", "hdfs:///none", "--store", "hdfs:///unmade").run();
    assertThat(run.status()).isEqualTo(1);
    assertEnded(FinalApplicationStatus.FAILED, 1);
    assertThat(run.err()).contains("--input hdfs:///none: no such file or folder");
  }

  @Test
  void aCommandThatNeedsNoSparkSucceeds() throws Exception {
    submit("cluster", "simulate", "--output", "hdfs:///city", "--days", 1).run().succeeded();
    assertEnded(FinalApplicationStatus.SUCCEEDED, 1);
  }

  @Test
  void aLostDriverIsFollowedByAnAttemptThatGoesOn() throws Exception {
    Launcher run =
        submit("cluster", "run", "--input", "/avl", "--store", "/lost", SHORT_CHAINS)
            .start()
            .until(() -> hasSavedAFit("/lost"));
    String claim =
        names("/lost/locks").stream()
            .filter(name -> name.endsWith(".json"))
            .findAny()
            .orElseThrow();
    long driver =
        Json.read(storage, storage.resolve("/lost/locks/" + claim), Holder.class)
            .orElseThrow()
            .pid();
    assertThat(
            ProcessHandle.current()
                .descendants()
                .filter(process -> process.pid() == driver)
                .map(ProcessHandle::destroyForcibly))
        .containsExactly(true);
    run.finish().succeeded();
    assertEnded(FinalApplicationStatus.SUCCEEDED, 2);
    reference.assertSameAs(storage, "/lost");
  }

  @Test
  void aKilledApplicationReleasesItsLock() throws Exception {
    Launcher run =
        submit(
                "cluster",
                "run",
                "--input",
                "/avl",
                "--store",
                "/killed",
                "--set=sampler.draws=8000")
            .start()
            .until(() -> hasSavedAFit("/killed"));
    assertThat(names("/killed/locks")).isNotEmpty();
    client.killApplication(newest().getApplicationId());
    assertThat(run.finish().status()).isNotZero();
    // YARN reports the end before it has signalled the driver.
    Instant deadline = Instant.now().plus(Duration.ofMinutes(1));
    while (!names("/killed/locks").isEmpty() && Instant.now().isBefore(deadline)) {
      Thread.sleep(100);
    }
    assertThat(names("/killed/locks")).isEmpty();
    assertThat(names("/killed")).doesNotContain("LATEST");
  }

  @Test
  void clientModeWithAStoreOnWebHdfs() throws Exception {
    String store = "webhdfs://127.0.0.1:" + hdfs.getNameNode().getHttpAddress().getPort() + "/web";
    submit("client", "run", "--input", "/avl/*.csv", "--store", store, SHORT_CHAINS)
        .run()
        .succeeded();
    reference.assertSameAs(storage, "/web");
  }

  @Test
  void aStoreOfFormatOneOnHdfsGetsANightAndATimetable(@TempDir Path scratch) throws Exception {
    Upgrade.in(scratch)
        .assertRepeats(
            storage, "hdfs:///agency", words -> submit("cluster", words).run().succeeded());
  }
}
