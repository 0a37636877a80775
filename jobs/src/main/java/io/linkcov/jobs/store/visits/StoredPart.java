package io.linkcov.jobs.store.visits;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * The rows that one source really has on one date, as counted in the stored files.
 *
 * @param listings those with neither a stop nor a place, which list a trip
 */
record StoredPart(int source, String date, long rows, long positions, long listings) {
  static Map<Integer, List<StoredPart>> bySource(Dataset<Row> visits) {
    return visits
        .groupBy("source", "service_date")
        .agg(
            functions.expr("count(*)"),
            functions.expr("count(latitude)"),
            functions.expr("count_if(stop_id IS NULL AND latitude IS NULL)"))
        .collectAsList()
        .stream()
        .map(
            row ->
                new StoredPart(
                    row.getInt(0),
                    row.getLocalDate(1).toString(),
                    row.getLong(2),
                    row.getLong(3),
                    row.getLong(4)))
        .collect(Collectors.groupingBy(StoredPart::source));
  }
}
