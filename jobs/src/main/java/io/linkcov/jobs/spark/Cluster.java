package io.linkcov.jobs.spark;

import io.linkcov.jobs.storage.Storage;
import java.io.File;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Spark, started only when a job first needs it, so that a mistake is answered at once. */
public final class Cluster {
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "spark.master",
          "local[*]",
          "spark.app.name",
          "linkcov",
          "spark.ui.showConsoleProgress",
          "false",
          // Each sweep across executors leaves a small broadcast that only a collection frees.
          "spark.cleaner.periodicGC.interval",
          "2min",
          // Snappy leaves estimates nearly as large as they are.
          "spark.sql.parquet.compression.codec",
          "zstd",
          // No table is kept there, but a look at the catalog makes the folder, by default among
          // the user's files.
          "spark.sql.warehouse.dir",
          new File(System.getProperty("java.io.tmpdir")).toURI().toString(),
          "spark.ui.retainedJobs",
          "200",
          "spark.ui.retainedStages",
          "200",
          "spark.ui.retainedTasks",
          "10000");

  private final Storage storage =
      new Storage(SparkHadoopUtil.get().newConfiguration(new SparkConf()));
  private @Nullable SparkSession session;

  public Storage storage() {
    return storage;
  }

  public SparkSession session() {
    if (session == null) {
      SparkConf conf = new SparkConf();
      DEFAULTS.forEach(conf::setIfMissing);
      SparkSession started = SparkSession.builder().config(conf).getOrCreate();
      started.conf().set("spark.sql.datetime.java8API.enabled", "true");
      started.conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");

      // A cluster's default of "dynamic" would leave a cut-off run's partitions in its retry.
      started.conf().set("spark.sql.sources.partitionOverwriteMode", "static");
      session = started;
    }
    return session;
  }

  public JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(session().sparkContext());
  }

  /** The storage for tasks: Hadoop's settings are too large to send with each. */
  public Broadcast<Storage> sharedStorage() {
    return context().broadcast(storage);
  }

  /** Enough tasks to use each core, and to give none much more than its share of the items. */
  public int tasks(long items, long itemsPerTask) {
    long cores = context().defaultParallelism();
    long rounds = (items + itemsPerTask * cores - 1) / (itemsPerTask * cores);
    return (int) Math.max(1, Math.min(items, rounds * cores));
  }

  public void stop() {
    if (session != null) {
      session.stop();
    }
  }
}
