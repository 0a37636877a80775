package io.linkcov.jobs.store.visits;

import static org.apache.spark.sql.functions.col;

import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** Takes a file's visits out of use, at a user's word. */
public record Withdrawal(VisitStore store, SparkSession spark, Terminal terminal) {
  /** Takes a log file, or a folder for all its files. */
  public void withdraw(Path path) {
    List<VisitChange.Listed> listed =
        store.catalog().segments().stream()
            .flatMap(
                segment ->
                    store.segments().sources(segment).stream()
                        .map(source -> new VisitChange.Listed(segment, source)))
            .filter(file -> file.source().under(path) && !file.source().storedVisits().isEmpty())
            .toList();
    if (listed.isEmpty()) {
      throw new UserError(
          "--withdraw-visits " + Storage.show(path) + ": the store has no visits from there.");
    }
    List<Source> sources = listed.stream().map(VisitChange.Listed::source).toList();
    List<String> others = othersWithTheirRows(sources);
    int batch = store.catalog().nextNumber();
    new VisitChange(store, batch)
        .commit(store.read(spark, Set.of()), listed, List::of, Segment.Reading.now(batch));
    terminal.progress(
        "Withdrew %s of %s",
        Text.count(
            sources.stream().mapToLong(source -> Source.total(source.storedVisits())).sum(),
            "visit"),
        Text.printable(Storage.show(path)));
    if (!others.isEmpty()) {
      terminal.warn(
          "Rows that other files have too stay in use from " + Text.some(others, 5) + ".");
    }
  }

  private List<String> othersWithTheirRows(List<Source> sources) {
    Set<String> dates = new HashSet<>();
    sources.forEach(source -> dates.addAll(source.storedVisits().keySet()));
    Dataset<Row> visits = store.read(spark, dates).select(col("source"), DistinctVisits.identity());
    Column withdrawn = VisitChange.among(sources);
    Set<Integer> numbers =
        visits
            .filter(functions.not(withdrawn))
            .join(visits.filter(withdrawn).select("identity"), "identity", "left_semi")
            .select("source")
            .distinct()
            .collectAsList()
            .stream()
            .map(row -> row.getInt(0))
            .collect(Collectors.toSet());
    return store.catalog().segments().stream()
        .filter(segment -> !Collections.disjoint(segment.visits().keySet(), dates))
        .flatMap(segment -> store.segments().sources(segment).stream())
        .filter(source -> numbers.contains(source.number()))
        .map(source -> source.file().name())
        .toList();
  }
}
