package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Lazily;
import io.linkcov.jobs.platform.spark.Shares;
import io.linkcov.jobs.platform.storage.Requests;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.parquet.StoredRows;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Reads a run's tables file by file, where no query is needed. A column or a table that an earlier
 * release did not write is null or empty. The rows' lists are to be taken with {@link #list}.
 */
public final class RunRows {
  /** Opening a file costs about as much as reading this many bytes. */
  private static final long OPEN_COST = 8 << 10;

  private static final long BYTES_PER_TASK = 16 << 20;

  private static final String PERIOD = "period=";

  private record Stored(URI file, long length) implements Serializable {
    long cost() {
      return OPEN_COST + length;
    }

    StoredRows open(Storage storage, StructType schema, Set<String> columns) {
      Path path = new Path(file);
      String folder = path.getParent().getName();
      @Nullable Object[] template = new Object[schema.size()];
      if (folder.startsWith(PERIOD)) {
        template[schema.fieldIndex("period")] = folder.substring(PERIOD.length());
      }
      return new StoredRows(storage, path, length, schema, columns, template);
    }
  }

  private RunRows() {}

  /** A table that is small enough for the driver. */
  public static List<Row> all(Run run, Table table) {
    StructType schema = table.schema();
    return Requests.forEach(
            files(run, table),
            file -> {
              List<Row> rows = new ArrayList<>();
              try (StoredRows stored =
                  file.open(run.storage(), schema, Set.of(schema.fieldNames()))) {
                stored.forEachRemaining(rows::add);
              }
              return rows;
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  public static JavaRDD<Row> of(Cluster cluster, Run run, Table table) {
    return of(cluster, run, table, List.of(table.schema().fieldNames()));
  }

  /** Reads only the key and these columns. The others are null. */
  public static JavaRDD<Row> of(Cluster cluster, Run run, Table table, List<String> columns) {
    List<Stored> files = files(run, table);
    List<List<Stored>> shares =
        Shares.of(
            files,
            Stored::cost,
            cluster.tasks(files.stream().mapToLong(Stored::cost).sum(), BYTES_PER_TASK));
    Broadcast<Storage> storage = cluster.sharedStorage();
    StructType schema = table.schema();
    Set<String> wanted = new HashSet<>(columns);
    wanted.addAll(table.keyed() ? Table.KEY : List.of());
    return cluster
        .context()
        .parallelize(shares, Math.max(1, shares.size()))
        .flatMap(
            share -> {
              AtomicReference<@Nullable StoredRows> open = new AtomicReference<>();
              TaskContext.get()
                  .addTaskCompletionListener(
                      (TaskCompletionListener)
                          task -> Optional.ofNullable(open.get()).ifPresent(StoredRows::close));
              return Lazily.flatMap(
                  share.iterator(),
                  file -> {
                    StoredRows rows = file.open(storage.value(), schema, wanted);
                    open.set(rows);
                    return rows;
                  },
                  () -> {});
            });
  }

  /** A list in a row from here or from a query. It is empty where the row has null. */
  @SuppressWarnings("unchecked") // The table's declaration gives the type.
  public static <T extends @Nullable Object> List<T> list(Row row, int column) {
    Object value = row.get(column);
    return value == null
        ? List.of()
        : value instanceof List<?> list ? (List<T>) list : row.getList(column);
  }

  private static List<Stored> files(Run run, Table table) {
    List<FileStatus> files = run.dataFiles(table);
    if (files.isEmpty() && run.has(table) && !run.storage().exists(run.path(table))) {
      throw run.lost(table);
    }
    return files.stream().map(file -> new Stored(file.getPath().toUri(), file.getLen())).toList();
  }
}
