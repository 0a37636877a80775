package io.linkcov.jobs.store;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.storage.PlainLocalFileSystem;
import io.linkcov.jobs.platform.storage.Requests;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * {@code visits/service_date=DATE/batch=N/}: folders that are written once and deleted whole. The
 * catalog says which count, so a change that is cut off leaves only folders that nothing reads.
 *
 * <p>Spark never writes among them, since a cluster's committer may empty the folder that it is
 * given. It writes into a new folder, and each date is moved from there to its place.
 */
public final class VisitStore {
  private static final String DATE_FOLDER = "service_date=";
  private static final String BATCH_FOLDER = "batch=";
  private static final String INCOMING_FOLDER = "_incoming-";

  private static final String HOW_TO_RECOVER =
      " Restore the folder from a backup. Or run again with --recover-visits, which reads the logs"
          + " again and gives up the visits of those that are gone.";

  private final StoreWriter writer;
  private final Storage storage;
  private final Path folder;
  private Catalog catalog;

  /** Refuses a store that has lost visits, and leaves it as it is. */
  public VisitStore(StoreWriter writer) {
    this(writer, new Path(writer.store().root(), "visits"));
    if (catalog.nextNumber() < numbersUsedByLatestRun()) {
      throw new UserError(
          Storage.show(folder)
              + " has lost log files that the latest run knew: its catalog is missing or is an"
              + " older one."
              + HOW_TO_RECOVER);
    }
    Optional<String> difference = check().describe(check().differences());
    if (difference.isPresent()) {
      throw new UserError(difference.get() + HOW_TO_RECOVER);
    }
    if (!storage.exists(catalogFile())) {
      commit(catalog);
    }
    sweep();
  }

  private VisitStore(StoreWriter writer, Path folder) {
    this.writer = writer;
    this.folder = folder;
    storage = writer.store().storage();
    Optional<Catalog> saved = Json.read(storage, catalogFile(), Catalog.class);
    if (saved.isEmpty()
        && storage.names(folder).stream().anyMatch(name -> name.startsWith(DATE_FOLDER))) {
      throw new UserError(
          Storage.show(catalogFile())
              + " is missing. Restore it, or move the visits folder away and run with"
              + " --recover-visits to read all logs anew.");
    }
    catalog = saved.orElse(Catalog.EMPTY);
  }

  static VisitStore unchecked(StoreWriter writer) {
    return new VisitStore(writer, new Path(writer.store().root(), "visits"));
  }

  VisitCheck check() {
    return new VisitCheck(storage, folder, catalog);
  }

  /** The catalog's next number when the latest run was prepared. That number never falls. */
  int numbersUsedByLatestRun() {
    return writer
        .store()
        .findLatest()
        .flatMap(Run::findManifest)
        .map(Manifest::nextSource)
        .orElse(0);
  }

  private Path catalogFile() {
    return new Path(folder, "_catalog.json");
  }

  public Catalog catalog() {
    return catalog;
  }

  /** The visits of the dates from one to another, inclusive. */
  public Dataset<Row> read(SparkSession spark, LocalDate from, LocalDate to) {
    return read(spark).filter(col("service_date").between(lit(from), lit(to)));
  }

  Dataset<Row> read(SparkSession spark) {
    StructType schema = VisitRows.storedSchema().add("batch", DataTypes.IntegerType);
    return VisitRows.fromStored(spark.read().schema(schema).parquet(Storage.literal(folder)));
  }

  /**
   * Adds visits, and removes those of the replaced sources, all at once or not at all.
   *
   * @param batch a number that the catalog has not given out, and above those of the new sources
   * @param added the new sources, which is asked once their visits are written and may still refuse
   */
  public void update(
      int batch,
      Dataset<Row> visits,
      List<Catalog.Source> replaced,
      Supplier<List<Catalog.Source>> added) {
    Set<String> rewritten = new TreeSet<>();
    replaced.forEach(source -> rewritten.addAll(source.visits().keySet()));
    rewritten.retainAll(catalog.batches().keySet());
    Set<Integer> gone = replaced.stream().map(Catalog.Source::number).collect(Collectors.toSet());
    Dataset<Row> all = visits;
    if (!rewritten.isEmpty()) {
      Column onDates = col("service_date").isin(rewritten.stream().map(LocalDate::parse).toArray());
      all =
          all.union(
              read(visits.sparkSession())
                  .filter(onDates)
                  .filter(col("source").isin(gone.toArray()).equalTo(false)));
    }
    Path incoming = new Path(folder, INCOMING_FOLDER + UUID.randomUUID());
    PlainLocalFileSystem.writer(VisitRows.toStored(all), SaveMode.ErrorIfExists, incoming)
        .partitionBy("service_date")
        .parquet(incoming.toString());

    List<Catalog.Source> sources = new ArrayList<>(catalog.sources());
    sources.removeIf(source -> gone.contains(source.number()));
    Set<String> written = new TreeSet<>();
    sources.forEach(
        source ->
            source.visits().keySet().stream().filter(rewritten::contains).forEach(written::add));
    try {
      for (Catalog.Source source : added.get()) {
        sources.add(source);
        written.addAll(source.visits().keySet());
      }
    } catch (UserError e) {
      sweep();
      throw e;
    }
    SortedMap<String, List<Integer>> batches = new TreeMap<>(catalog.batches());
    batches.keySet().removeAll(rewritten);
    written.forEach(
        date ->
            batches.merge(
                date, List.of(batch), (a, b) -> Stream.concat(a.stream(), b.stream()).toList()));
    Catalog next = new Catalog(sources, batches, batch + 1);
    written.addAll(moveIntoPlace(incoming, batch));
    VisitCheck check = new VisitCheck(storage, folder, next);
    Optional<String> difference = check.describe(check.differences(written));
    if (difference.isPresent()) {
      throw new IllegalStateException("the new visits were not all written: " + difference.get());
    }
    commit(next);
    sweep();
  }

  /** Returns the dates that it moved. */
  private List<String> moveIntoPlace(Path incoming, int batch) {
    writer.verify();
    return Requests.forEach(
        storage.names(incoming).stream().filter(name -> name.startsWith(DATE_FOLDER)).toList(),
        name -> {
          String date = name.substring(DATE_FOLDER.length());
          storage.move(new Path(incoming, name), batchFolder(folder, date, batch));
          return date;
        });
  }

  static Path batchFolder(Path visits, String date, int batch) {
    return new Path(visits, DATE_FOLDER + date + "/" + BATCH_FOLDER + batch);
  }

  /** Deletes the visits before a date, and forgets files that are gone and have none left. */
  public void prune(LocalDate keepFrom, Set<String> inputPaths) {
    String first = keepFrom.toString();
    List<Catalog.Source> sources =
        catalog.sources().stream()
            .filter(
                source ->
                    inputPaths.contains(source.file().path())
                        || !source.visits().tailMap(first).isEmpty())
            .map(source -> source.prunedTo(first))
            .toList();
    Catalog pruned =
        new Catalog(sources, new TreeMap<>(catalog.batches().tailMap(first)), catalog.nextNumber());
    if (!pruned.equals(catalog)) {
      commit(pruned);
      sweep();
    }
  }

  void commit(Catalog next) {
    writer.commit(catalogFile(), Json.compact(next));
    catalog = next;
  }

  /** Deletes the folders that the catalog does not list. */
  void sweep() {
    writer.verify();
    for (FileStatus entry : storage.list(folder)) {
      String name = entry.getPath().getName();
      List<Integer> live = catalog.batches().get(name.replace(DATE_FOLDER, ""));
      if (live != null) {
        storage.list(entry.getPath()).stream()
            .map(FileStatus::getPath)
            .filter(
                batch ->
                    live.stream()
                        .noneMatch(number -> batch.getName().equals(BATCH_FOLDER + number)))
            .forEach(storage::delete);
      } else if (name.startsWith(DATE_FOLDER)
          || name.startsWith(INCOMING_FOLDER)
          || name.equals("_temporary")
          || name.endsWith(".tmp")) {
        storage.delete(entry.getPath());
      }
    }
  }
}
