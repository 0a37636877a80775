package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.storage.PlainLocalFileSystem;
import io.linkcov.jobs.store.Store;
import io.linkcov.jobs.store.VisitRows;
import java.util.List;
import java.util.UUID;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;

/**
 * Where Spark writes a new batch, since a cluster's committer may empty the folder that it is
 * given. A draft outlasts its change, so while it is there, an unlisted batch of its number is
 * known for a change that was cut off.
 */
record Drafts(Store store) {
  /** Formats 1 and 2 kept their drafts right among the visits. */
  private static final String INCOMING = "_incoming-";

  /** Returns the folder, which has one for each date. */
  Path write(Dataset<Row> visits, int batch) {
    Path draft = new Path(store.drafts(), INCOMING + batch + "." + UUID.randomUUID());
    PlainLocalFileSystem.writer(VisitRows.toStored(visits), SaveMode.ErrorIfExists, draft)
        .partitionBy("service_date")
        .parquet(draft.toString());
    // An object store has no empty folders.
    store.storage().write(new Path(draft, "_begun"), new byte[0]);
    store.storage().flush(draft);
    return draft;
  }

  /** Tells the batches of changes that were begun. Those of format 1 did not name their batch. */
  IntPredicate begun() {
    List<String> names =
        Stream.of(store.drafts(), store.visits())
            .flatMap(folder -> store.storage().names(folder).stream())
            .filter(name -> name.startsWith(INCOMING))
            .toList();
    return batch ->
        names.stream()
            .anyMatch(name -> name.startsWith(INCOMING + batch + ".") || !name.contains("."));
  }

  /** The names of what writes that were cut off have left among the visits. */
  List<String> strewn() {
    return store.storage().names(store.visits()).stream()
        .filter(
            name -> name.startsWith(INCOMING) || name.equals("_temporary") || name.endsWith(".tmp"))
        .toList();
  }
}
