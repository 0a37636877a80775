package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.VisitRows;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Brings earlier visits back into use, at a user's word. */
public record Restoration(VisitStore store, SparkSession spark, Terminal terminal) {
  /**
   * Takes a log file, a folder of them, or a folder of {@code earlier-visits/}. Its visits go
   * beside the present ones. Rows that two versions share count once, as those of any two files do.
   */
  public void restore(Path path) {
    List<VisitFolders> all = new EarlierVisits(store.writer().store()).all();
    List<VisitFolders> asked =
        all.stream().filter(folder -> (folder.root() + "/").startsWith(path + "/")).toList();
    boolean byFolder =
        !asked.isEmpty() && path.depth() >= store.writer().store().earlierVisits().depth();
    Dataset<Row> earlier = read(byFolder ? asked : all);
    List<Row> chosen =
        outOfUse(earlier)
            .filter(source -> byFolder || source.under(path))
            .flatMap(
                source ->
                    source.visits().keySet().stream()
                        .map(date -> RowFactory.create(source.number(), LocalDate.parse(date))))
            .toList();
    if (chosen.isEmpty()) {
      throw new UserError(
          "--restore-visits "
              + Storage.show(path)
              + ": the store keeps no earlier visits from there.");
    }
    Dataset<Row> parts =
        spark.createDataFrame(chosen, StructType.fromDDL("source INT, service_date DATE"));
    int batch =
        Math.max(
            store.catalog().nextNumber(), new EarlierVisits(store.writer().store()).numberAfter());
    // A date that was written again has left its other files' rows in several folders.
    Path draft =
        new Drafts(store.writer().store())
            .write(
                VisitRows.inOrder(earlier.join(parts, parts.columns(), "left_semi")).distinct(),
                batch);
    store.writer().verify();
    SortedMap<String, List<Integer>> adopted =
        store.catalog().batchesOn(store.folders().take(draft, batch));
    adopted.replaceAll(
        (date, batches) -> Stream.concat(batches.stream(), Stream.of(batch)).toList());
    long before = Source.total(store.catalog().storedVisits());
    store.replace(new Relisting(store, spark).of(adopted, (old, now) -> {}));
    terminal.progress(
        "Restored %s of %s",
        Text.count(Source.total(store.catalog().storedVisits()) - before, "visit"),
        Text.printable(Storage.show(path)));
  }

  /** Names the files whose visits can be had back. */
  void offer() {
    List<String> files =
        outOfUse(read(new EarlierVisits(store.writer().store()).all()))
            .map(source -> source.file().name())
            .distinct()
            .toList();
    if (!files.isEmpty()) {
      terminal.warn(
          "The store also keeps earlier visits of "
              + Text.some(files, 5)
              + ". Have them back with --restore-visits FILE.");
    }
  }

  private Dataset<Row> read(List<VisitFolders> folders) {
    return folders.stream()
        .map(folder -> folder.read(spark, folder.found()))
        .reduce(store.read(spark, Set.of()), Dataset::union);
  }

  /** The sources of some earlier visits, each with only the dates that the catalog lacks of it. */
  private Stream<Source> outOfUse(Dataset<Row> earlier) {
    Map<Integer, List<StoredPart>> parts = new HashMap<>(StoredPart.bySource(earlier));
    for (Segment segment : store.catalog().segments()) {
      for (Source inUse : store.segments().sources(segment)) {
        parts.computeIfPresent(
            inUse.number(),
            (number, dates) ->
                dates.stream()
                    .filter(part -> !inUse.storedVisits().containsKey(part.date()))
                    .toList());
      }
    }
    parts.values().removeIf(List::isEmpty);
    return new Relisting(store, spark).named(parts).values().stream().map(CatalogEntry::source);
  }
}
