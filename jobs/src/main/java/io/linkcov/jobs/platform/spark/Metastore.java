package io.linkcov.jobs.platform.spark;

import io.linkcov.jobs.platform.terminal.UserError;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;

/** What Spark needs for a catalog that other sessions see. */
final class Metastore {
  private static final String KEYS =
      ".*(hive\\.metastore\\.(uris|client\\.factory\\.class)|javax\\.jdo\\.option\\.ConnectionURL)";

  private Metastore() {}

  static boolean supported() {
    return Thread.currentThread()
            .getContextClassLoader()
            .getResource("org/apache/spark/sql/hive/HiveSessionStateBuilder.class")
        != null;
  }

  /** Refuses a Spark whose tables would be gone with this process. */
  static void check(SparkConf spark, Configuration hadoop) {
    ClassLoader classes = Thread.currentThread().getContextClassLoader();
    if (!supported()) {
      throw new UserError(
          "--database needs a Spark with Hive support, and this one has none. Set SPARK_HOME to"
              + " the Spark that your queries use.");
    }
    boolean named =
        classes.getResource("hive-site.xml") != null
            || !hadoop.getValByRegex(KEYS).isEmpty()
            || Arrays.stream(spark.getAll()).anyMatch(setting -> setting._1().matches(KEYS));
    // Unless one is named, Spark makes a metastore in its working folder, which a cluster deletes.
    if (!named && spark.get("spark.submit.deployMode", "").equals("cluster")) {
      throw new UserError(
          "--database needs a metastore, and the driver knows none. Send hive-site.xml with"
              + " --files, or set spark.hadoop.hive.metastore.uris.");
    }
  }
}
