package io.linkcov.jobs.pipeline.locate;

import io.linkcov.gps.traversal.SameTrips;
import io.linkcov.jobs.platform.spark.NoticeAccumulator;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.trace.LoggedTrip;
import java.time.Duration;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;

/** Applies {@link SameTrips} to the trips of one id, and then to those of one vehicle. */
public final class LiveTrips {
  /** A feed's guesses for a trip may be its timetable, however late the bus was. */
  private static final Duration SAME_ID = Duration.ofHours(3);

  /** A bus needs longer to come back to a stop. */
  private static final Duration SAME_VEHICLE = Duration.ofMinutes(5);

  private LiveTrips() {}

  /** Takes the trips from positions, and those from a live feed's times at stops. */
  public static JavaRDD<SameTrips.Kept> once(
      JavaRDD<Trip> located, JavaRDD<LoggedTrip> live, NoticeAccumulator tally) {
    JavaRDD<SameTrips.Kept> byId = once(located, live, Trip::id, SAME_ID, tally);
    return once(
        byId.flatMap(kept -> kept.located().iterator()),
        byId.flatMap(kept -> kept.logged().iterator()),
        trip -> trip.vehicleId().isEmpty() ? trip.id() : trip.vehicleId(),
        SAME_VEHICLE,
        tally);
  }

  private static JavaRDD<SameTrips.Kept> once(
      JavaRDD<Trip> located,
      JavaRDD<LoggedTrip> live,
      Function<Trip, String> key,
      Duration within,
      NoticeAccumulator tally) {
    return tally.flatMap(
        located.keyBy(key).cogroup(live.keyBy(logged -> key.call(logged.trip()))).values(),
        (both, notices) ->
            List.of(SameTrips.once(listed(both._1()), listed(both._2()), within, notices)));
  }

  private static <T> List<T> listed(Iterable<T> items) {
    return StreamSupport.stream(items.spliterator(), false).toList();
  }
}
