package io.linkcov.clusters;

import org.apache.spark.sql.SparkSession;

/**
 * A Spark program that knows nothing of linkcov, and prints the first row of each query that has
 * one.
 */
final class PlainSession {
  private PlainSession() {}

  public static void main(String[] queries) {
    SparkSession spark =
        SparkSession.builder().master("local[1]").enableHiveSupport().getOrCreate();
    for (String query : queries) {
      spark.sql(query).takeAsList(1).forEach(row -> System.out.println(row.mkString("|")));
    }
    spark.stop();
  }
}
