package io.linkcov.jobs.pipeline.locate;

import static org.apache.spark.sql.functions.col;

import io.linkcov.gps.position.Position;
import io.linkcov.gps.position.VehicleChanges;
import io.linkcov.jobs.platform.spark.Groups;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.VisitRows;
import io.linkcov.records.visit.Visit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Applies {@link VehicleChanges} to the trips that need it, which in most cities are few. */
final class VehicleNames {
  /** With more such trips, all are looked at. */
  private static final int MOST_LISTED = 5000;

  /** A trip by headway, with 30 buses that report every 5 s, makes half as many in a day. */
  private static final int MOST_AT_ONCE = 1_000_000;

  private VehicleNames() {}

  /** Takes and returns rows of {@link VisitRows}. */
  static Dataset<Row> oneForEachBus(
      Dataset<Row> positions, Broadcast<Map<Integer, String>> files, int tasks) {
    Column named = col("trip_id").isNotNull();
    Column vehicle = functions.coalesce(col("vehicle_id"), functions.lit(""));
    Object[] changing =
        positions
            .filter(named)
            .groupBy("trip_id", "service_date")
            .agg(
                functions
                    .min(functions.xxhash64(vehicle))
                    .notEqual(functions.max(functions.xxhash64(vehicle)))
                    .as("changes"))
            .filter("changes")
            .limit(MOST_LISTED + 1)
            .collectAsList()
            .stream()
            .map(row -> row.getString(0))
            .toArray();
    if (changing.length == 0) {
      return positions;
    }
    Column chosen =
        changing.length > MOST_LISTED ? named : named.and(col("trip_id").isin(changing));
    // A day from 03:00 on the local clock, so that few trips lie in two.
    Column day = functions.expr("floor((arrival_time / 1000 + utc_offset - 10800) / 86400)");
    JavaRDD<Row> renamed =
        positions
            .filter(chosen)
            .withColumn("day", day)
            .repartition(tasks, col("trip_id"), col("day"))
            .sortWithinPartitions("trip_id", "day")
            .javaRDD()
            .mapPartitions(
                sorted ->
                    Groups.of(
                        sorted,
                        row -> List.<Object>of(row.getAs("trip_id"), row.getAs("day")),
                        MOST_AT_ONCE,
                        row ->
                            Text.format(
                                "%s: one trip id has more than the limit of %,d positions in a day."
                                    + " Check that its column is the right one.",
                                VisitRows.visit(row, files.value()).origin(), MOST_AT_ONCE)))
            .flatMap(rows -> renamed(rows, files.value()).iterator());
    return positions
        .filter(functions.not(chosen))
        .union(positions.sparkSession().createDataFrame(renamed, VisitRows.SCHEMA));
  }

  private static List<Row> renamed(List<Row> rows, Map<Integer, String> files) {
    List<Visit> visits = rows.stream().map(row -> VisitRows.visit(row, files)).toList();
    List<String> names = VehicleChanges.names(visits.stream().map(Position::of).toList());
    return IntStream.range(0, rows.size())
        .mapToObj(
            i ->
                VisitRows.changed(
                    rows.get(i), visits.get(i).by(names.get(i), visits.get(i).remarks())))
        .toList();
  }
}
