package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.parquet.ParquetFile;
import io.linkcov.trips.align.FitKey;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Writes some tables of a run that is not yet published, each task its own part of them all. A
 * part's files have fixed names and appear only when they are whole, so a task that Spark runs
 * again replaces its own. No job has to commit, since a run counts only once it is published.
 */
public final class TableWriter implements Serializable {
  private static final long serialVersionUID = 1;

  private final Broadcast<Storage> storage;
  private final URI folder;
  private final Map<Table, ParquetFile.Layout> layouts = new EnumMap<>(Table.class);

  /** Writes the rows of some items, and gives what the driver is to know of them. */
  public interface Task<T, R> extends Serializable {
    List<R> write(T item, Part part) throws IOException;
  }

  private TableWriter(Cluster cluster, Run run, List<Table> tables) {
    storage = cluster.sharedStorage();
    folder = run.folder().toUri();
    String codec = cluster.session().conf().get("spark.sql.parquet.compression.codec");
    for (Table table : tables) {
      StructType all = table.schema();
      StructType kept =
          new StructType(
              Arrays.stream(all.fields())
                  .filter(column -> table != Table.OBSERVATIONS || !column.name().equals("period"))
                  .toArray(StructField[]::new));
      layouts.put(
          table,
          new ParquetFile.Layout(all, kept, table.prepared() || table == Table.TRACES, codec));
    }
    // A run that was cut off may have left other parts.
    tables.forEach(table -> run.storage().delete(run.path(table)));
  }

  /** Each partition of the items is one part. Returns what the tasks gave, in the items' order. */
  public static <T, R> List<R> write(
      Cluster cluster, Run run, List<Table> tables, JavaRDD<T> items, Task<T, R> task) {
    TableWriter writer = new TableWriter(cluster, run, tables);
    List<R> results =
        items.getNumPartitions() == 0
            ? writer.writePart(0, Collections.emptyIterator(), task)
            : items
                .mapPartitionsWithIndex(
                    (number, some) -> writer.writePart(number, some, task).iterator(), false)
                .collect();
    markWritten(run, tables);
    return results;
  }

  /** Observations should come route by route, for each of their folders to get one file. */
  public static void write(Cluster cluster, Run run, Table table, JavaRDD<Row> rows) {
    write(cluster, run, List.of(table), rows, adding(table));
  }

  /** Writes the few rows that the driver has, without a job. */
  public static void write(Cluster cluster, Run run, Table table, List<Row> rows) {
    new TableWriter(cluster, run, List.of(table)).writePart(0, rows.iterator(), adding(table));
    markWritten(run, List.of(table));
  }

  private static Task<Row, Row> adding(Table table) {
    return (row, part) -> {
      part.add(table, row);
      return List.of();
    };
  }

  /** As Spark's own writers do, for the tools that wait for it. */
  private static void markWritten(Run run, List<Table> tables) {
    tables.forEach(
        table -> run.storage().write(new Path(run.path(table), "_SUCCESS"), new byte[0]));
  }

  private <T, R> List<R> writePart(int number, Iterator<T> items, Task<T, R> task) {
    try (Part part = new Part(number)) {
      List<R> results = new ArrayList<>();
      while (items.hasNext()) {
        results.addAll(task.write(items.next(), part));
      }
      part.finish();
      return results;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One task's files. */
  public final class Part implements AutoCloseable {
    private final int number;
    private final Map<Table, ParquetFile> files = new EnumMap<>(Table.class);

    /** The files of one route's observations. */
    private final Map<String, ParquetFile> byPeriod = new HashMap<>();

    private String route = "";
    private int routes;

    private Part(int number) {
      this.number = number;
    }

    public void add(Table table, Row row) {
      (table == Table.OBSERVATIONS ? ofObservation(Keys.of(row)) : of(table)).add(row);
    }

    private ParquetFile of(Table table) {
      ParquetFile file = files.get(table);
      return file != null ? file : files.computeIfAbsent(table, any -> open(table, "", 0));
    }

    private ParquetFile ofObservation(FitKey key) {
      if (!key.pattern().routeId().equals(route)) {
        finish(byPeriod);
        route = key.pattern().routeId();
        routes++;
      }
      return byPeriod.computeIfAbsent(
          key.period(),
          period ->
              open(
                  Table.OBSERVATIONS,
                  "route=" + ObservationRows.routeFolder(route) + "/period=" + period + "/",
                  routes));
    }

    private ParquetFile open(Table table, String within, int count) {
      return new ParquetFile(
          storage.value(),
          new Path(
              new Path(folder),
              Text.format("%s/%spart-%05d-%d.parquet", table.id(), within, number, count)),
          Objects.requireNonNull(layouts.get(table)));
    }

    /** The first part gives a file even to a table without rows, so that it has its schema. */
    private void finish() {
      if (number == 0) {
        layouts.keySet().stream().filter(table -> table != Table.OBSERVATIONS).forEach(this::of);
      }
      finish(files);
      finish(byPeriod);
    }

    private static void finish(Map<?, ParquetFile> open) {
      for (Iterator<ParquetFile> each = open.values().iterator(); each.hasNext(); each.remove()) {
        each.next().finish();
      }
    }

    @Override
    public void close() {
      files.values().forEach(ParquetFile::abandon);
      byPeriod.values().forEach(ParquetFile::abandon);
    }
  }
}
