package io.linkcov.jobs.platform.spark;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** Where linkcov overrules a cluster's defaults, so that every cluster gives the same numbers. */
final class SparkSettings {
  static final String CATALOG = "spark.sql.catalogImplementation";

  /** The cluster may say otherwise. */
  private static final Map<String, String> DEFAULTS =
      Map.ofEntries(
          Map.entry("spark.master", "local[*]"),
          Map.entry("spark.app.name", "linkcov"),
          Map.entry("spark.ui.showConsoleProgress", "false"),
          // Each sweep across executors leaves a small broadcast that only a collection frees.
          Map.entry("spark.cleaner.periodicGC.interval", "2min"),
          // Snappy leaves estimates nearly as large as they are.
          Map.entry("spark.sql.parquet.compression.codec", "zstd"),
          Map.entry("spark.ui.retainedJobs", "200"),
          Map.entry("spark.ui.retainedStages", "200"),
          Map.entry("spark.ui.retainedTasks", "10000"));

  /** These can only be set before Spark starts. */
  private static final Map<String, String> APPLICATION =
      Map.of(
          // Kryo cannot rebuild records, immutable collections or Hadoop's settings.
          "spark.serializer", "org.apache.spark.serializer.JavaSerializer",
          // Spark still uses Kryo for shuffles of plain numbers and text.
          "spark.kryo.registrationRequired", "false",
          // A slow task here is a large fit, and its copy would write the same files beside it.
          "spark.speculation", "false",
          // What a failed task has cached is made again, or its notices would be lost with it.
          "spark.rdd.cache.visibilityTracking.enabled", "true");

  /** How files are read and written, for jobs and for users' queries alike. */
  private static final Map<String, String> FILES =
      Map.of(
          "spark.sql.datetime.java8API.enabled", "true",
          "spark.sql.files.ignoreCorruptFiles", "false",
          "spark.sql.files.ignoreMissingFiles", "false",
          "spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS",
          "spark.sql.parquet.writeLegacyFormat", "false",
          "spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED",
          // The views' paths are written with escapes.
          "spark.sql.parser.escapedStringLiterals", "false",
          // "dynamic" would leave a cut-off run's partitions in its retry.
          "spark.sql.sources.partitionOverwriteMode", "static");

  /** What the jobs' own SQL means. A user's query keeps the dialect of the user's cluster. */
  private static final Map<String, String> DIALECT =
      Map.of(
          "spark.sql.ansi.enabled", "false",
          "spark.sql.caseSensitive", "false",
          "spark.sql.session.timeZone", "UTC",
          "spark.sql.timestampType", "TIMESTAMP_LTZ",
          "spark.sql.jsonGenerator.ignoreNullFields", "true",
          "spark.sql.parser.quotedRegexColumnNames", "false");

  private SparkSettings() {}

  static SparkConf ofApplication(SparkConf submitted) {
    SparkConf conf = submitted.clone();
    DEFAULTS.forEach(conf::setIfMissing);
    APPLICATION.forEach(conf::set);
    if (!loggingIsSetUp()) {
      // Spark's own default puts a thousand lines of INFO around linkcov's twenty.
      conf.setIfMissing("spark.log.level", "WARN");
    }
    if (!conf.get(CATALOG, "").equals("hive")) {
      // A look at the catalog makes this folder, by default among the user's files.
      conf.setIfMissing(
          "spark.sql.warehouse.dir",
          new File(System.getProperty("java.io.tmpdir")).toURI().toString());
    }
    return conf;
  }

  static SparkSession forQueries(SparkSession session) {
    FILES.forEach(session.conf()::set);
    return session;
  }

  /** A user's table keeps the settings that its files need, such as the legacy ones. */
  static SparkSession forTables(SparkSession session) {
    for (String key : List.of("spark.sql.ansi.enabled", "spark.sql.session.timeZone")) {
      session.conf().set(key, Objects.requireNonNull(DIALECT.get(key)));
    }
    // The dates of a Hive table are then found in its list of partitions, without opening a file.
    session.conf().set("spark.sql.optimizer.metadataOnly", true);
    // Delta answers max(DATE) from its log with a cast that fails on Java's newer date classes.
    session.conf().set("spark.databricks.delta.optimizeMetadataQuery.enabled", false);
    return forQueries(session);
  }

  static SparkSession forJobs(SparkSession session) {
    for (Tuple2<String, String> setting : session.sparkContext().getConf().getAll()) {
      String key = setting._1();
      if (key.startsWith("spark.sql.legacy.") && session.conf().isModifiable(key)) {
        session.conf().unset(key);
      }
    }
    DIALECT.forEach(session.conf()::set);
    // Spark would list each route's folder in a task of its own, which costs more than the listing.
    session
        .conf()
        .set(
            "spark.sql.sources.parallelPartitionDiscovery.parallelism",
            WorkPartitions.of(session).slots());
    return forQueries(session);
  }

  private static boolean loggingIsSetUp() {
    return !(LogManager.getContext(false) instanceof LoggerContext logging)
        || Optional.ofNullable(logging.getConfiguration().getConfigurationSource().getLocation())
            .filter(place -> !place.contains("!/org/apache/spark/"))
            .isPresent();
  }
}
