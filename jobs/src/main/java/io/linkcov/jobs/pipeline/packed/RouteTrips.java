package io.linkcov.jobs.pipeline.packed;

import io.linkcov.jobs.platform.spark.Lazily;
import io.linkcov.jobs.platform.spark.NoticeAccumulator;
import io.linkcov.jobs.platform.spark.Packer;
import io.linkcov.jobs.platform.spark.Unpacker;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.Schedule;
import io.linkcov.records.visit.ScheduledCall;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.TimeUncertainty;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.match.ScheduleMatcher;
import io.linkcov.trips.match.Twins;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * One route's traced trips, in no order. They are unpacked one at a time, whenever they are walked.
 */
public record RouteTrips(String routeId, List<byte[]> parts)
    implements Iterable<Trip>, Serializable {
  /** A task passes on what it has packed after so many trips: about 10 MB. */
  private static final int TRIPS_AT_ONCE = 5000;

  /**
   * Shuffles the trips once. Spark keeps a shuffle's files, so they are not traced again however
   * often the result is used.
   */
  public static JavaRDD<RouteTrips> of(JavaRDD<Trip> trips, int tasks) {
    return trips
        .mapPartitionsToPair(
            all -> Lazily.flatMap(Lazily.chunks(all, TRIPS_AT_ONCE), RouteTrips::pack, () -> {}))
        .groupByKey(tasks)
        .map(
            route -> {
              List<byte[]> parts = new ArrayList<>();
              route._2().forEach(parts::add);
              return new RouteTrips(route._1(), parts);
            });
  }

  /** With no two trips beside the same scheduled one. They are kept, since that takes a while. */
  public static JavaRDD<RouteTrips> matched(
      JavaRDD<Trip> trips, int tasks, Broadcast<ScheduleMatcher> matcher, NoticeAccumulator tally) {
    return tally
        .flatMap(
            of(trips, tasks), (route, notices) -> List.of(route.oneToOne(matcher.value(), notices)))
        .persist(StorageLevel.DISK_ONLY());
  }

  /** Its trips of each service date. */
  public List<Tuple2<LocalDate, RouteTrips>> byDate() {
    Map<LocalDate, Packer> dates = new TreeMap<>();
    forEach(trip -> pack(trip, dates.computeIfAbsent(trip.serviceDate(), any -> new Packer())));
    return dates.entrySet().stream()
        .map(
            date ->
                new Tuple2<>(
                    date.getKey(), new RouteTrips(routeId, List.of(date.getValue().bytes()))))
        .toList();
  }

  /** A date at a time, since a route's trips take many times their bytes as objects. */
  private RouteTrips oneToOne(ScheduleMatcher matcher, Notices notices) {
    List<byte[]> matched = new ArrayList<>();
    for (Tuple2<LocalDate, RouteTrips> date : byDate()) {
      Packer out = new Packer();
      matcher
          .oneToOne(Twins.once(unpack(date._2().parts.get(0)), notices))
          .forEach(trip -> pack(trip, out));
      matched.add(out.bytes());
    }
    return new RouteTrips(routeId, matched);
  }

  private static Iterator<Tuple2<String, byte[]>> pack(Iterator<Trip> trips) {
    Map<String, Packer> routes = new HashMap<>();
    trips.forEachRemaining(
        trip -> pack(trip, routes.computeIfAbsent(trip.route().routeId(), id -> new Packer())));
    return Lazily.map(
        routes.entrySet().iterator(),
        route -> new Tuple2<>(route.getKey(), route.getValue().bytes()));
  }

  private static void pack(Trip trip, Packer out) {
    out.text(trip.route().direction());
    out.text(trip.id());
    out.text(trip.vehicleId());
    out.date(trip.serviceDate());
    out.whole(trip.calls().size());
    for (Call call : trip.calls()) {
      pack(call, out);
    }
    Schedule schedule = trip.schedule();
    out.text(schedule.match().name());
    out.text(schedule.tripId());
    out.whole(schedule.calls().size());
    for (ScheduledCall call : schedule.calls()) {
      out.text(call.stopId());
      out.whole(call.sequence());
      pack(call.time(), out);
    }
    out.flag(schedule.byHeadway());
    out.flag(schedule.fromFeed());
    out.text(trip.block());
  }

  private static void pack(Call call, Packer out) {
    out.text(call.stopId());
    out.text(call.stopName());
    out.whole(call.sequence());
    out.whole(call.times().arrival());
    out.whole(call.times().departure());
    out.whole(call.times().offset());
    out.whole(call.rows());
    out.text(call.origin().file());
    out.whole(call.origin().line());
    pack(call.planned(), out);
    TimeUncertainty inferred = call.inferred();
    boolean logged = inferred.equals(TimeUncertainty.NONE);
    out.flag(logged);
    if (!logged) {
      out.number(inferred.sd());
      out.number(inferred.shift());
      out.whole(inferred.stretch());
    }
  }

  private static void pack(ScheduledTime time, Packer out) {
    boolean none = time.equals(ScheduledTime.NONE);
    out.flag(none);
    if (!none) {
      out.whole(time.arrival());
      out.whole(time.departure());
      out.flag(time.marked());
    }
  }

  @Override
  public Iterator<Trip> iterator() {
    return Lazily.flatMap(parts.iterator(), part -> unpack(part).iterator(), () -> {});
  }

  private List<Trip> unpack(byte[] part) {
    List<Trip> trips = new ArrayList<>();
    for (Unpacker in = new Unpacker(part); in.hasMore(); ) {
      trips.add(
          new Trip(
              new RouteDirection(routeId, in.text()),
              in.text(),
              in.text(),
              in.date(),
              calls(in),
              schedule(in),
              in.text()));
    }
    return trips;
  }

  private static List<Call> calls(Unpacker in) {
    Call[] calls = new Call[in.integer()];
    for (int i = 0; i < calls.length; i++) {
      calls[i] =
          new Call(
              in.text(),
              in.text(),
              in.integer(),
              new Times(in.whole(), in.whole(), in.integer()),
              in.integer(),
              new Origin(in.text(), in.whole()),
              scheduledTime(in),
              in.flag()
                  ? TimeUncertainty.NONE
                  : new TimeUncertainty(in.number(), in.number(), in.integer()));
    }
    return List.of(calls);
  }

  private static Schedule schedule(Unpacker in) {
    Schedule.Match match = Schedule.Match.valueOf(in.text());
    String tripId = in.text();
    ScheduledCall[] calls = new ScheduledCall[in.integer()];
    for (int i = 0; i < calls.length; i++) {
      calls[i] = new ScheduledCall(in.text(), in.integer(), scheduledTime(in));
    }
    return new Schedule(match, tripId, List.of(calls), in.flag(), in.flag());
  }

  private static ScheduledTime scheduledTime(Unpacker in) {
    return in.flag()
        ? ScheduledTime.NONE
        : new ScheduledTime(in.integer(), in.integer(), in.flag());
  }
}
