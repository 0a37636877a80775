package io.linkcov.jobs.pipeline.service;

import static org.apache.spark.sql.functions.expr;

import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.timetable.punctuality.OnTime;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/** The tables that are plain aggregations of {@code stop_visits}. */
public record CountedTables(Cluster cluster, Run run, OnTime onTime) {
  private Dataset<Row> visits() {
    Column delay = functions.when(functions.col("timepoint"), functions.col("delay"));
    return run.read(cluster.session(), Table.STOP_VISITS)
        .withColumn("delay", delay)
        .withColumn("early", delay.lt(-onTime.early()))
        .withColumn("late", delay.gt(onTime.late()));
  }

  /** Takes whether any trip has a timetable. */
  public void writePunctuality(boolean scheduled) {
    Dataset<Row> timed = visits().filter(functions.lit(scheduled)).filter("delay IS NOT NULL");
    write(
        Table.PUNCTUALITY,
        counted(
                timed,
                List.of("stop_id", "link"),
                expr("percentile(delay, array(0.5, 0.85))").as("delays"))
            .withColumn("trips", expr("visits"))
            .withColumn("delay_p50", expr("delays[0]"))
            .withColumn("delay_p85", expr("delays[1]")));
    write(
        Table.PUNCTUALITY_BY_HOUR,
        counted(timed.withColumn("hour", expr("hour(start_time)")), List.of("hour")));
  }

  private static Dataset<Row> counted(Dataset<Row> visits, List<String> by, Column... more) {
    return withShares(
        visits
            .groupBy(
                Stream.concat(Table.KEY.stream(), by.stream())
                    .map(functions::col)
                    .toArray(Column[]::new))
            .agg(
                expr("count(delay)").as("visits"),
                ArrayUtils.addAll(
                    more, expr("count_if(early)").as("early"), expr("count_if(late)").as("late"))));
  }

  private static Dataset<Row> withShares(Dataset<Row> counts) {
    return counts.withColumns(
        Map.of(
            "early",
            expr("early / visits"),
            "on_time",
            expr("(visits - early - late) / visits"),
            "late",
            expr("late / visits")));
  }

  /** Takes the dates that the fits leave out. */
  public void writeRouteDays(List<PlannedDay> days, Map<RouteDirection, Set<LocalDate>> unusual) {
    String[] day = {"route_id", "direction", "service_date"};
    Dataset<Row> planned =
        cluster
            .session()
            .createDataFrame(
                days.stream()
                    .map(
                        one ->
                            RowFactory.create(
                                one.route().routeId(),
                                one.route().direction(),
                                one.date(),
                                one.dayType(),
                                one.trips(),
                                unusual.getOrDefault(one.route(), Set.of()).contains(one.date())))
                    .toList(),
                StructType.fromDDL(
                    "route_id STRING, direction STRING, service_date DATE, day_type STRING,"
                        + " trips_scheduled INT, unusual BOOLEAN"));
    String alike =
        " OVER (PARTITION BY route_id, direction, pattern, day_type, first_link, last_link,"
            + " hour(start_time))";
    Dataset<Row> seen =
        visits()
            .withColumn(
                "reached",
                expr(
                    "if(link IS NULL, NULL, coalesce(actual_arrival_time, actual_departure_time))"))
            .withColumn(
                "left",
                expr(
                    "if(link IS NULL, NULL, coalesce(actual_departure_time, actual_arrival_time))"))
            .groupBy(
                "route_id",
                "direction",
                "service_date",
                "pattern",
                "day_type",
                "trip_id_performed",
                "start_time")
            .agg(
                expr("count_if(trip_stop_sequence = 1)").as("trips"),
                expr("count(delay)").as("visits"),
                expr("count_if(early)").as("early"),
                expr("count_if(late)").as("late"),
                expr("min(link)").as("first_link"),
                expr("max(link)").as("last_link"),
                expr("unix_millis(timestamp(max(reached))) - unix_millis(timestamp(min(left)))")
                    .as("millis"))
            .withColumn(
                "pace",
                expr(
                    "if(millis > 0 AND min(service_date)"
                        + alike
                        + " < max(service_date)"
                        + alike
                        + ", millis / percentile(millis, 0.5)"
                        + alike
                        + ", NULL)"))
            .groupBy("route_id", "direction", "service_date")
            .agg(
                expr("sum(trips)").as("trips_seen"),
                expr("sum(visits)").as("visits"),
                expr("sum(early)").as("early"),
                expr("sum(late)").as("late"),
                expr("percentile(pace, 0.5)").as("pace"));
    write(
        Table.ROUTE_DAYS,
        planned
            .join(withShares(seen), day, "left")
            .na()
            .fill(0, new String[] {"trips_seen", "visits"}));
  }

  private void write(Table table, Dataset<Row> rows) {
    run.tables(cluster)
        .write(
            table,
            rows.select(
                    Arrays.stream(table.schema().fields())
                        .map(column -> functions.col(column.name()).cast(column.dataType()))
                        .toArray(Column[]::new))
                .repartition(1));
  }
}
