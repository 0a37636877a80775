package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.storage.Requests;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.VisitRows;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;

/**
 * {@code service_date=DATE/batch=N/}: folders of visits that are written once and moved whole. The
 * store's {@code visits/} has this layout, and so has each folder of its {@link EarlierVisits}.
 */
record VisitFolders(Storage storage, Path root) {
  private static final String DATE = "service_date=";
  private static final String BATCH = "batch=";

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

  /** A number above all of these. A batch's is above those of its sources. */
  static int numberAfter(Map<String, List<Integer>> batches) {
    return 1 + batches.values().stream().flatMap(List::stream).reduce(0, Math::max);
  }

  private List<String> dates(Path folder) {
    return storage.names(folder).stream()
        .filter(name -> name.matches(DATE + "\\d{4}-\\d\\d-\\d\\d"))
        .map(name -> name.substring(DATE.length()))
        .toList();
  }

  /** Makes a batch of each date in a folder, and returns those dates. */
  List<String> take(Path byDate, int batch) {
    return Requests.forEach(
        dates(byDate),
        date -> {
          storage.move(new Path(byDate, DATE + date), batch(date, batch));
          return date;
        });
  }

  /** The visits of some batches, by date. No other folder is listed. */
  Dataset<Row> read(SparkSession spark, Map<String, List<Integer>> batches) {
    String[] folders =
        batches.entrySet().stream()
            .flatMap(day -> day.getValue().stream().map(batch -> batch(day.getKey(), batch)))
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
}
