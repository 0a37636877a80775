package io.linkcov.jobs.pipeline.service;

import io.linkcov.jobs.pipeline.packed.RouteTrips;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.WorkPartitions;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.Course;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Writes {@code stop_visits}. Each file has a few successive dates, and in those the routes in
 * order.
 */
public record StopVisits(Network network, ServiceCalendar calendar, TripRules rules)
    implements Serializable {
  /** Takes the trips on each date that is to be written. */
  public void write(
      Cluster cluster,
      Run run,
      JavaRDD<RouteTrips> routes,
      SortedMap<LocalDate, Long> dates,
      long visits) {
    Broadcast<StopVisits> shared = cluster.context().broadcast(this);
    List<List<LocalDate>> files =
        WorkPartitions.byCost(
            List.copyOf(dates.keySet()),
            date -> 1 + dates.getOrDefault(date, 0L),
            cluster.partitions().files(visits * Table.STOP_VISITS.rowBytes()));
    JavaRDD<Row> rows =
        WorkPartitions.deal(
                cluster, routes.flatMap(route -> route.byDate().iterator()), Tuple2::_1, files)
            .flatMap(
                date ->
                    date.stream()
                        .map(Tuple2::_2)
                        .sorted(Comparator.comparing(RouteTrips::routeId))
                        .iterator())
            .flatMap(
                route ->
                    StreamSupport.stream(route.spliterator(), false)
                        .sorted(
                            Comparator.comparing(Trip::route)
                                .thenComparingLong(Trip::start)
                                .thenComparing(Trip::id))
                        .iterator())
            .flatMap(trip -> shared.value().rows(trip).iterator());
    run.tables(cluster).write(Table.STOP_VISITS, rows);
  }

  private List<Row> rows(Trip trip) {
    StopPattern pattern = network.nearest(trip).orElse(null);
    DrivenTrip driven =
        pattern == null ? null : DrivenTrip.of(Course.of(trip, pattern, rules, new Notices()));
    TimetabledTrip due = driven == null ? null : driven.due();
    int[] positions = pattern == null ? null : pattern.order().match(trip.stops());
    int[] timingPoints = due == null ? new int[0] : due.timingPoints();
    LocalDateTime start =
        driven == null ? trip.calls().get(0).times().local(trip.start()) : driven.start();
    FitKey key =
        calendar.key(
            pattern == null
                ? new PatternId(trip.route().routeId(), trip.route().direction(), 0)
                : pattern.id(),
            trip.serviceDate(),
            start);
    List<Row> rows = new ArrayList<>();
    for (Call call : trip.calls()) {
      int stop = positions == null ? StopOrder.OFF : positions[rows.size()];
      ScheduledTime promised =
          driven == null || stop == StopOrder.OFF ? ScheduledTime.NONE : driven.promised(stop);
      double delay = driven == null || stop == StopOrder.OFF ? Double.NaN : driven.delay(stop);
      Times times = call.times();
      // Scheduled times are on the clock that the trip started by, which may have changed since.
      LocalDateTime midnight =
          trip.serviceDate()
              .atStartOfDay()
              .plusSeconds(times.offset() - trip.calls().get(0).times().offset());
      @Nullable Object[] values = {
        key.pattern().routeId(),
        key.pattern().direction(),
        pattern == null ? null : key.pattern().number(),
        key.dayType(),
        key.period(),
        trip.serviceDate(),
        trip.id(),
        start,
        rows.size() + 1,
        call.stopId(),
        stop == StopOrder.OFF ? null : stop + 1,
        trip.vehicleId().isEmpty() ? null : trip.vehicleId(),
        trip.schedule().known() ? trip.schedule().tripId() : null,
        Arrays.binarySearch(timingPoints, stop) >= 0,
        promised.timed() ? midnight.plusSeconds(promised.arrival()) : null,
        promised.timed() ? midnight.plusSeconds(promised.departure()) : null,
        times.arrives() ? times.local(times.arrival()) : null,
        times.departs() ? times.local(times.departure()) : null,
        Double.isNaN(delay) ? null : delay
      };
      rows.add(RowFactory.create(values));
    }
    return rows;
  }
}
