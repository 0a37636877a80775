package io.linkcov.jobs.store;

import static org.apache.spark.sql.functions.col;

import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Makes the catalog list just the visits that are still stored. A log file that has lost any counts
 * as changed from then on, so it is read again whenever the input has it.
 *
 * @param inputPaths the log files that this run can read
 */
public record VisitRecovery(SparkSession spark, Set<String> inputPaths, Terminal terminal) {
  private record Part(int source, String date) {}

  public void recover(StoreWriter writer) {
    VisitStore store = VisitStore.unchecked(writer);
    Catalog catalog = store.catalog();
    int nextNumber = Math.max(catalog.nextNumber(), store.numbersUsedByLatestRun());
    if (nextNumber > catalog.nextNumber()) {
      terminal.warn(
          "The store has lost its record of some log files. Those in the input are read again, and"
              + " the visits of any others are given up.");
    }
    List<String> dates = store.check().differences().stream().map(VisitCheck.Count::date).toList();
    store.sweep();
    Map<Part, Long> found = dates.isEmpty() ? Map.of() : count(store, dates);
    List<Catalog.Source> sources = new ArrayList<>();
    for (Catalog.Source source : catalog.sources()) {
      SortedMap<String, Long> visits = new TreeMap<>(source.visits());
      dates.stream()
          .filter(source.storedVisits()::containsKey)
          .forEach(
              date -> visits.put(date, found.getOrDefault(new Part(source.number(), date), 0L)));
      visits.values().removeIf(count -> count == 0);
      sources.add(visits.equals(source.visits()) ? source : reduce(source, visits));
    }
    store.commit(new Catalog(sources, catalog.batches(), nextNumber));
  }

  private Map<Part, Long> count(VisitStore store, List<String> dates) {
    Map<Part, Long> counts = new HashMap<>();
    for (Row row :
        store
            .read(spark)
            .filter(col("service_date").isin(dates.stream().map(LocalDate::parse).toArray()))
            .groupBy("source", "service_date")
            .count()
            .collectAsList()) {
      counts.put(new Part(row.getInt(0), row.getLocalDate(1).toString()), row.getLong(2));
    }
    return counts;
  }

  private Catalog.Source reduce(Catalog.Source source, SortedMap<String, Long> visits) {
    Catalog.Source reduced = source.leftWith(visits);
    if (inputPaths.contains(source.file().path())) {
      terminal.progress("Recovering the visits of %s", Text.printable(source.file().name()));
    } else {
      terminal.warn(
          Text.format(
              "%s is not in the input, so the store keeps %,d of its %s. Put it back to have all.",
              source.file().name(), reduced.rows(), Text.count(source.rows(), "row")));
    }
    return reduced;
  }
}
