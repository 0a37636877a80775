package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.storage.PlainLocalFileSystem;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.functions;
import org.apache.spark.storage.StorageLevel;

/**
 * Writes tables into the folder of an unfinished run or result. Spark's commit protocol keeps one
 * attempt of each task, however often it ran.
 */
public record TableFiles(Cluster cluster, Path folder) {
  /** Takes the rows of one table out of an item that has those of several. */
  public interface RowsOf<T> extends Serializable {
    Iterator<Row> in(T item, Table table);
  }

  public void write(Table table, List<Row> rows) {
    write(table, cluster.context().parallelize(rows, 1));
  }

  public void write(Table table, JavaRDD<Row> rows) {
    write(table, cluster.session().createDataFrame(rows, table.schema()));
  }

  /** Replaces whatever a run that was cut off has left of the table. */
  public void write(Table table, Dataset<Row> rows) {
    Path target = new Path(folder, table.id());
    boolean byRoute = table == Table.OBSERVATIONS;
    DataFrameWriter<Row> writer =
        PlainLocalFileSystem.writer(
            byRoute ? rows.withColumn("route", functions.expr(ObservationRows.ROUTE_FOLDER)) : rows,
            SaveMode.Overwrite,
            target);
    for (TableColumns.Definition column : table.columns().own()) {
      // Estimates never repeat, so Parquet would build a dictionary of them only to drop it.
      if (column.type().contains("DOUBLE") && !table.prepared() && table != Table.TRACES) {
        String leaf = column.name() + (column.type().startsWith("ARRAY") ? ".list.element" : "");
        writer.option("parquet.enable.dictionary#" + leaf, false);
      }
    }
    if (table == Table.STOP_VISITS) {
      // Its rows are in the order of date and route, and readers skip whole row groups.
      writer.option("parquet.block.size", 1 << 20);
    }
    String step = cluster.describe("Writing the table " + table.id());
    (byRoute ? writer.partitionBy("route", "period") : writer).parquet(target.toString());
    cluster.describe(step);
  }

  /** Writes several tables from items that are made only once, and returns a summary of each. */
  public <T, R> List<R> write(
      List<Table> tables, JavaRDD<T> items, RowsOf<T> rows, Function<T, R> summary) {
    items.persist(StorageLevel.MEMORY_AND_DISK());
    try {
      List<R> summaries = items.map(summary).collect();
      tables.forEach(table -> write(table, items.flatMap(item -> rows.in(item, table))));
      return summaries;
    } finally {
      items.unpersist(false);
    }
  }
}
