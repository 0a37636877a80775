package io.linkcov.clusters;

import static io.linkcov.jobs.ClusterDefaults.flags;
import static io.linkcov.jobs.Commands.SHORT_CHAINS;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Launcher;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.platform.storage.FileSystemRules;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.s3a.S3AFileSystem;
import org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs and store in different buckets of an S3 server, with an executor in a JVM of its own. */
class S3IT {
  private static final String KEY = "made-up-key";
  private static final String SECRET = "made-up-secret";

  @TempDir static Path folder;
  private static Launcher server;
  private static Storage storage;
  private static Site site;
  private static Reference reference;

  @BeforeAll
  static void start() throws Exception {
    int port = Site.freePort();
    Path settings =
        Files.write(
            folder.resolve("s3proxy.properties"),
            List.of(
                "s3proxy.endpoint=http://127.0.0.1:" + port,
                "s3proxy.authorization=aws-v2-or-v4",
                "s3proxy.identity=" + KEY,
                "s3proxy.credential=" + SECRET,
                "s3proxy.ignore-unknown-headers=true",
                "jclouds.provider=transient",
                "jclouds.identity=" + KEY,
                "jclouds.credential=" + SECRET));
    server =
        Launcher.program(
                Site.JAVA,
                Site.QUICK_JVM,
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-jar",
                "target/s3proxy.jar",
                "--properties",
                settings)
            .start();
    server.until(() -> listens(port));

    Configuration client = new Configuration(false);
    client.set("fs.s3a.endpoint", "http://127.0.0.1:" + port);
    client.set("fs.s3a.endpoint.region", "us-east-1");
    client.set("fs.s3a.path.style.access", "true");
    client.set("fs.s3a.aws.credentials.provider", SimpleAWSCredentialsProvider.NAME);
    client.set("fs.s3a.access.key", KEY);
    client.set("fs.s3a.secret.key", SECRET);
    client.set("fs.s3a.buffer.dir", folder.resolve("buffer").toString());
    client.set("fs.s3a.committer.staging.tmp.path", folder.resolve("staging").toString());
    site = Site.in(folder, client);
    Configuration withDefaults = new Configuration();
    client.forEach(setting -> withDefaults.set(setting.getKey(), setting.getValue()));
    storage = new Storage(withDefaults);
    reference = Reference.in(folder);
  }

  private static boolean listens(int port) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (ConnectException notYet) {
      return false;
    }
  }

  @AfterAll
  static void stop() throws InterruptedException {
    server.kill();
  }

  private static String newBucket(String name) {
    String root = "s3a://" + name;
    ((S3AFileSystem) storage.of(storage.resolve(root + "/")))
        .getAmazonS3ClientForTesting("to make a bucket")
        .createBucket(name);
    return root;
  }

  /** The first night's log is gone by the second, so its visits can only come from the store. */
  @ParameterizedTest
  @CsvSource({"file, /store", "directory, /store/", "partitioned, /a/store", "magic, ''"})
  void twoNightsGiveTheLocalNumbers(String committer, String path) throws Exception {
    String logs = newBucket("avl-" + committer);
    String store = newBucket("linkcov-" + committer) + path;
    List<Object> night =
        List.of("--store", store, "--master=local-cluster[1,2,1024]", settingsOf(committer));

    reference.upload(storage, "2026-03-02", logs);
    site.linkcov("prepare", "--input", logs + "/*.csv", night).run().succeeded();
    storage.delete(storage.resolve(logs + "/2026-03-02.csv"));
    reference.upload(storage, "2026-03-03", logs);
    site.linkcov("run", "--input", logs + "/", night, SHORT_CHAINS).run().succeeded();

    reference.assertSameAs(storage, store);
    String run = storage.readText(storage.resolve(store + "/LATEST")).orElseThrow().strip();
    assertThat(site.linkcov("status", "--store", store).run().out()).contains("Run " + run);
  }

  @ParameterizedTest
  @ValueSource(strings = {"directory", "magic"})
  void aStoreOfFormatOneGetsANightAndATimetable(String committer) throws Exception {
    String root = newBucket("upgrade-" + committer) + "/agency";
    Upgrade.in(folder.resolve("upgrade-" + committer))
        .assertRepeats(
            storage,
            root,
            words ->
                site.linkcov(words, "--master=local-cluster[1,2,1024]", settingsOf(committer))
                    .run()
                    .succeeded());
    // Only S3A's own committers write their name there.
    assertThat(
            storage.readText(storage.resolve(root + "/proposal/trip_times/_SUCCESS")).orElseThrow())
        .contains("\"committer\" : \"" + committer + "\"");
  }

  private static List<String> settingsOf(String committer) {
    String binding = "org.apache.spark.internal.io.cloud.";
    return committer.equals("file")
        ? List.of()
        : flags(
            "spark.hadoop.fs.s3a.committer.name=" + committer,
            "spark.hadoop.fs.s3a.committer.staging.conflict-mode=replace",
            "spark.sql.sources.partitionOverwriteMode=dynamic",
            "spark.sql.sources.commitProtocolClass=" + binding + "PathOutputCommitProtocol",
            "spark.sql.parquet.output.committer.class="
                + binding
                + "BindingParquetOutputCommitter");
  }

  @Test
  void forecastsAreWrittenToABucket() throws Exception {
    String logs = newBucket("avl-scores");
    String output = newBucket("scores");
    reference.upload(storage, "2026-03-02", logs);
    site.linkcov(
            "evaluate",
            "--input",
            logs,
            "--output",
            output,
            "--store",
            folder.resolve("reference"),
            "--master=local-cluster[1,2,1024]")
        .run()
        .succeeded();
    assertThat(storage.names(storage.resolve(output + "/scores")))
        .anyMatch(name -> name.endsWith(".parquet"));
  }

  @Test
  void aBucketsRootIsReadIntoALocalStore() throws Exception {
    String logs = newBucket("avl");
    reference.upload(storage, "2026-03-02", logs);
    reference.upload(storage, "2026-03-03", logs);
    Path store = folder.resolve("local");
    site.linkcov("prepare", "--input", logs, "--store", store, "--master=local-cluster[1,2,1024]")
        .run()
        .succeeded();
    assertThat(Results.newest(store).reconciled().observations())
        .isEqualTo(reference.results().observations());
  }

  @Test
  void aBucketKeepsTheRulesOfAFileSystem() {
    new FileSystemRules(storage, newBucket("rules")).check();
  }

  @Test
  void aBucketThatDoesNotExistIsAMistake() throws Exception {
    assertThat(site.linkcov("inspect", "--input", "s3a://misspelt/logs").run().refusal())
        .contains("s3a://misspelt");
  }
}
