package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.storage.PlainLocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;

/** Writes a table to a command's output folder. */
public final class OutputTables {
  private OutputTables() {}

  public static void write(SparkSession spark, Table table, JavaRDD<Row> rows, Path output) {
    Path target = new Path(output, table.id());
    PlainLocalFileSystem.writer(
            spark.createDataFrame(rows, table.schema()), SaveMode.Overwrite, target)
        .parquet(target.toString());
  }
}
