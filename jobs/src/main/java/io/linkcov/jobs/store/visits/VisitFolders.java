package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.storage.PlainLocalFileSystem;
import io.linkcov.jobs.platform.storage.Requests;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.VisitRows;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;

/**
 * {@code visits/service_date=DATE/batch=N/}: folders that are written once and deleted whole.
 *
 * <p>Spark never writes among them, since a cluster's committer may empty the folder that it is
 * given. It writes into {@code _incoming-N.ID}, and each date is moved from there to its place.
 * That folder goes last, so while it is there, an unlisted batch N is known for a change that was
 * cut off.
 */
record VisitFolders(Storage storage, Path root) {
  private static final String DATE = "service_date=";
  private static final String BATCH = "batch=";
  private static final String EARLIER = "earlier-visits";
  private static final String INCOMING = "_incoming-";

  Path catalogFile() {
    return new Path(root, "_catalog.json");
  }

  SegmentFiles segments() {
    return new SegmentFiles(storage, new Path(root, "_catalog"));
  }

  Path date(String date) {
    return new Path(root, DATE + date);
  }

  Path batch(String date, int batch) {
    return new Path(date(date), BATCH + batch);
  }

  /**
   * Where the visits are kept that a change took out: beside the others, so that no query mixes
   * them.
   */
  Path earlier(int batch) {
    return new Path(root.getParent(), EARLIER + "/" + batch);
  }

  Stream<Integer> earlierBatches() {
    return storage.names(new Path(root.getParent(), EARLIER)).stream()
        .filter(name -> name.matches("\\d{1,9}"))
        .map(Integer::valueOf);
  }

  /** The batches that are there, listed or not, by date. */
  SortedMap<String, List<Integer>> found() {
    List<String> dates = dates(root);
    List<List<Integer>> batches =
        Requests.forEach(
            dates,
            date ->
                storage.names(date(date)).stream()
                    .filter(name -> name.matches(BATCH + "\\d{1,9}"))
                    .map(name -> Integer.valueOf(name.substring(BATCH.length())))
                    .toList());
    SortedMap<String, List<Integer>> found = new TreeMap<>();
    IntStream.range(0, dates.size()).forEach(i -> found.put(dates.get(i), batches.get(i)));
    return found;
  }

  private List<String> dates(Path folder) {
    return storage.names(folder).stream()
        .filter(name -> name.startsWith(DATE))
        .map(name -> name.substring(DATE.length()))
        .toList();
  }

  /** Tells the batches of changes that were begun. Those of format 1 did not name their batch. */
  IntPredicate begun() {
    List<String> names =
        storage.names(root).stream().filter(name -> name.startsWith(INCOMING)).toList();
    return batch ->
        names.stream()
            .anyMatch(name -> name.startsWith(INCOMING + batch + ".") || !name.contains("."));
  }

  /** Writes visits where nothing reads them yet, and returns that folder. */
  Path receive(Dataset<Row> visits, int batch) {
    Path incoming = new Path(root, INCOMING + batch + "." + UUID.randomUUID());
    PlainLocalFileSystem.writer(VisitRows.toStored(visits), SaveMode.ErrorIfExists, incoming)
        .partitionBy("service_date")
        .parquet(incoming.toString());
    // An object store has no empty folders.
    storage.write(new Path(incoming, "_begun"), new byte[0]);
    storage.flush(incoming);
    return incoming;
  }

  /** Returns the dates that it moved. */
  List<String> moveIntoPlace(Path incoming, int batch) {
    return Requests.forEach(
        dates(incoming),
        date -> {
          storage.move(new Path(incoming, DATE + date), batch(date, batch));
          return date;
        });
  }

  /** Deletes what changes leave behind. Their unlisted batches must have gone first. */
  void removeDrafts() {
    storage.names(root).stream()
        .filter(
            name -> name.startsWith(INCOMING) || name.equals("_temporary") || name.endsWith(".tmp"))
        .forEach(name -> storage.delete(new Path(root, name)));
  }

  /** The visits of some batches, by date. No other folder is listed. */
  Dataset<Row> read(SparkSession spark, Map<String, Catalog.Day> days) {
    String[] folders =
        days.entrySet().stream()
            .flatMap(
                day -> day.getValue().batches().stream().map(batch -> batch(day.getKey(), batch)))
            .filter(storage::exists)
            .map(Storage::literal)
            .toArray(String[]::new);
    if (folders.length == 0) {
      return spark.createDataFrame(List.<Row>of(), VisitRows.SCHEMA);
    }
    return VisitRows.fromStored(
        spark
            .read()
            .schema(VisitRows.storedSchema().add("batch", DataTypes.IntegerType))
            .option("basePath", root.toString())
            .parquet(folders));
  }

  Dataset<Row> readEarlier(SparkSession spark, int batch) {
    return VisitRows.fromStored(
        spark.read().schema(VisitRows.storedSchema()).parquet(Storage.literal(earlier(batch))));
  }
}
