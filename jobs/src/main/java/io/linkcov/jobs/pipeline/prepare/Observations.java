package io.linkcov.jobs.pipeline.prepare;

import static org.apache.spark.sql.functions.col;

import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Groups;
import io.linkcov.jobs.platform.spark.Tally;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.ObservationRows;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.Aligner;
import io.linkcov.trips.align.ExcludedDates;
import io.linkcov.trips.align.Screening;
import io.linkcov.trips.check.PeriodSummary;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;

/** Aligns trips to patterns, and screens each pattern's trips against each other. */
final class Observations {
  private Observations() {}

  /** The rows of {@code observations}, with each route in one partition. */
  static JavaRDD<Row> of(
      Cluster cluster,
      JavaRDD<Trip> trips,
      Aligner aligner,
      ExcludedDates excluded,
      Tally tally,
      CollectionAccumulator<PeriodSummary> digests) {
    Broadcast<Aligner> shared = cluster.context().broadcast(aligner);
    TripRules rules = aligner.rules();
    StructType schema =
        Table.OBSERVATIONS
            .schema()
            .add("file", DataTypes.StringType)
            .add("line", DataTypes.LongType);
    int file = schema.fieldIndex("file");
    JavaRDD<Row> aligned =
        tally
            .flatMap(
                trips,
                (trip, notices) -> {
                  if (excluded.contains(trip.serviceDate())) {
                    trip.setAside(NoticeCode.EXCLUDED_DATE, notices);
                    return List.<AlignedTrip>of();
                  }
                  return shared.value().align(trip, notices);
                })
            .map(Observations::withOrigin);
    JavaRDD<List<AlignedTrip>> groups =
        cluster
            .session()
            .createDataFrame(aligned, schema)
            .repartition(trips.getNumPartitions(), col("route_id"))
            .sortWithinPartitions(
                "route_id", "direction", "pattern", "period", "day_type", "start_time")
            .javaRDD()
            .map(
                row ->
                    ObservationRows.trip(
                        row, new Origin(row.getString(file), row.getLong(file + 1))))
            .mapPartitions(sorted -> Groups.of(sorted, trip -> trip.key().pattern()));
    return tally
        .flatMap(
            groups,
            (group, notices) -> {
              List<AlignedTrip> kept = Screening.screen(group, rules, notices);
              Groups.of(kept.iterator(), trip -> trip.key().period())
                  .forEachRemaining(period -> digests.add(PeriodSummary.of(period)));
              return kept;
            })
        .map(ObservationRows::row);
  }

  /** The origin rides along for the notices on wild times. */
  private static Row withOrigin(AlignedTrip trip) {
    List<@Nullable Object> values = new ArrayList<>(ObservationRows.values(trip));
    values.addAll(List.of(trip.origin().file(), trip.origin().line()));
    return Keys.row(trip.key(), values.toArray());
  }
}
