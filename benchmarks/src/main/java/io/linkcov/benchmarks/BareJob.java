package io.linkcov.benchmarks;

import org.apache.spark.sql.SparkSession;

/**
 * The least that any Spark job does with a simulated city's logs: it groups them, and writes
 * Parquet.
 */
public final class BareJob {
  private BareJob() {}

  /** Takes the logs' folder and that of the output. */
  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    spark
        .read()
        .option("header", true)
        .csv(args[0])
        .groupBy("ROUTE_ID", "ROUTESUB_ID", "ROUTE_STA_ID")
        .count()
        .write()
        .parquet(args[1]);
    spark.stop();
  }
}
