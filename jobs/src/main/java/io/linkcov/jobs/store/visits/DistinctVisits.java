package io.linkcov.jobs.store.visits;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import io.linkcov.jobs.store.VisitRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * One date's visits, where a row counts once however often and under whatever names it came.
 *
 * @param count those in use
 * @param changes each that added or took away any
 */
public record DistinctVisits(long count, List<Change> changes) {
  private static final DistinctVisits NONE = new DistinctVisits(0, List.of());

  /**
   * What one batch did.
   *
   * @param batch its number
   * @param added the visits that the date did not have before
   */
  public record Change(int batch, Segment.Reading reading, long added) {}

  /** Those that came with this number or a later one. */
  public List<Change> since(int number) {
    return changes.stream().filter(change -> change.batch >= number).toList();
  }

  /** How the distinct visits of one date differ from before a change. */
  record Difference(long after, long added, long lost) {}

  /** By date. */
  static Map<String, Difference> compare(Dataset<Row> before, Dataset<Row> after) {
    return before
        .select(col("service_date"), identity(), functions.lit(false).as("after"))
        .union(after.select(col("service_date"), identity(), functions.lit(true)))
        .groupBy("service_date", "identity")
        .agg(expr("NOT min(after) AS before"), expr("max(after) AS after"))
        .groupBy("service_date")
        .agg(expr("count_if(after)"), expr("count_if(NOT before)"), expr("count_if(NOT after)"))
        .collectAsList()
        .stream()
        .collect(
            Collectors.toMap(
                row -> row.getLocalDate(0).toString(),
                row -> new Difference(row.getLong(1), row.getLong(2), row.getLong(3))));
  }

  /** By source and date. */
  static Map<Integer, Map<String, Long>> bySource(Dataset<Row> visits) {
    return visits
        .groupBy("source", "service_date")
        .agg(functions.count_distinct(identity()))
        .collectAsList()
        .stream()
        .collect(
            Collectors.groupingBy(
                row -> row.getInt(0),
                Collectors.toMap(row -> row.getLocalDate(1).toString(), row -> row.getLong(2))));
  }

  /** A hash that will do for counting. It skips nulls, so it is told where they are. */
  static Column identity() {
    return functions
        .xxhash64(
            Arrays.stream(VisitRows.content())
                .flatMap(column -> Stream.of(column, column.isNull()))
                .toArray(Column[]::new))
        .as("identity");
  }

  /** Those of all dates, after a change. */
  static SortedMap<String, DistinctVisits> changed(
      Catalog before, Map<String, Difference> differences, int batch, Segment.Reading reading) {
    SortedMap<String, DistinctVisits> all = new TreeMap<>(before.distinct());
    differences.forEach(
        (date, difference) -> {
          List<Change> changes = new ArrayList<>(all.getOrDefault(date, NONE).changes);
          if (difference.added + difference.lost > 0) {
            changes.add(new Change(batch, reading, difference.added));
          }
          all.put(date, new DistinctVisits(difference.after, changes));
        });
    all.values().removeIf(date -> date.count == 0);
    return all;
  }

  /** Counts the dates for which a catalog has no count. Its segments tell when their rows came. */
  static Catalog completed(Catalog catalog, VisitFolders folders, Supplier<SparkSession> spark) {
    Set<String> uncounted = new TreeSet<>(catalog.days().keySet());
    uncounted.removeAll(catalog.distinct().keySet());
    if (uncounted.isEmpty()) {
      return catalog;
    }
    SortedMap<String, DistinctVisits> all = new TreeMap<>(catalog.distinct());
    Dataset<Row> visits = folders.read(spark.get(), catalog.batchesOn(uncounted));
    compare(visits.limit(0), visits)
        .forEach(
            (date, counted) ->
                all.put(
                    date,
                    new DistinctVisits(
                        counted.after,
                        catalog.segments().stream()
                            .filter(segment -> segment.visits().containsKey(date))
                            .map(
                                segment ->
                                    new Change(
                                        segment.lastSource(),
                                        segment.reading(),
                                        segment.visits().getOrDefault(date, 0L)))
                            .toList())));
    return catalog.withDistinct(all);
  }
}
