package io.linkcov.jobs.pipeline.locate;

import io.linkcov.gps.traversal.Track;
import io.linkcov.jobs.platform.spark.NoticeAccumulator;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** A trip that a stop log has too must not count twice, and the log's times are the better ones. */
final class LoggedTrips {
  private LoggedTrips() {}

  /** A log may have trip ids of its own, so a bus that was on a logged trip then counts too. */
  static JavaRDD<Track> without(
      JavaRDD<Track> tracks,
      JavaRDD<Trip> logged,
      Broadcast<Map<String, String>> feedStops,
      NoticeAccumulator tally) {
    JavaRDD<Trip> whole = logged.filter(trip -> trip.calls().size() > 1);
    JavaRDD<Track> otherIds =
        tally.flatMap(
            tracks
                .keyBy(track -> key(track.id(), track.serviceDate()))
                .cogroup(
                    whole.mapToPair(
                        trip ->
                            new Tuple2<>(
                                key(trip.id(), trip.serviceDate()),
                                knownStops(trip, feedStops.value()))))
                .values(),
            (both, notices) ->
                kept(
                    both._1(),
                    track ->
                        StreamSupport.stream(both._2().spliterator(), false)
                            .anyMatch(
                                stops ->
                                    stops.isEmpty()
                                        || !Collections.disjoint(
                                            stops, List.of(track.marks().stops()))),
                    notices));
    return tally.flatMap(
        otherIds
            .keyBy(
                track ->
                    key(
                        track.vehicleId().isEmpty() ? track.id() : track.vehicleId(),
                        track.serviceDate()))
            .cogroup(
                whole
                    .filter(trip -> !trip.vehicleId().isEmpty())
                    .mapToPair(
                        trip ->
                            new Tuple2<>(
                                key(trip.vehicleId(), trip.serviceDate()), Running.of(trip))))
            .values(),
        (both, notices) ->
            kept(
                both._1(),
                track ->
                    StreamSupport.stream(both._2().spliterator(), false)
                        .anyMatch(running -> running.covers(track)),
                notices));
  }

  /**
   * Two towns may share a trip id, and then differ in their stops. A log may have stop ids of its
   * own.
   */
  private static List<String> knownStops(Trip trip, Map<String, String> feedStops) {
    List<String> stops = trip.calls().stream().map(Call::stopId).toList();
    return feedStops.keySet().containsAll(stops) ? stops : List.of();
  }

  private static String key(String id, LocalDate date) {
    return date + id;
  }

  /** When a logged trip ran, in milliseconds since the epoch. */
  private record Running(long from, long to, int offset) implements Serializable {
    static Running of(Trip trip) {
      Times first = trip.calls().get(0).times();
      return new Running(first.last(), trip.end(), first.offset());
    }

    /** A log without a zone has its local clock in the place of UTC. */
    boolean covers(Track track) {
      long middle = track.millis()[track.millis().length / 2];
      long local = middle + 1000L * (track.offset() - offset);
      return from <= local && local <= to;
    }
  }

  private static List<Track> kept(
      Iterable<Track> tracks, Predicate<Track> logged, Notices notices) {
    List<Track> kept = new ArrayList<>();
    for (Track track : tracks) {
      if (logged.test(track)) {
        notices.add(
            NoticeCode.LOGGED_TOO,
            track.route().routeId(),
            track.rows(),
            track.origin(),
            "trip " + track.id());
      } else {
        kept.add(track);
      }
    }
    return kept;
  }
}
