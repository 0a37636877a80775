package io.linkcov.records.feed;

import io.linkcov.numeric.RandomStream;
import io.linkcov.records.notice.Notice;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One version of a GTFS feed.
 *
 * @param name its path, as messages show it
 * @param trips by their ids
 * @param shortNames each route id's name for passengers, which logs often use in its place
 * @param notices what was odd about its files
 * @param times those of the trips that have any, by their ids
 */
public record Feed(
    String name,
    Map<String, ScheduledTrip> trips,
    Map<String, String> shortNames,
    Stops stops,
    FeedDates dates,
    List<Notice> notices,
    Map<String, TripTimes> times)
    implements Serializable {

  /** One without scheduled times. */
  public Feed(
      String name,
      Map<String, ScheduledTrip> trips,
      Map<String, String> shortNames,
      Stops stops,
      FeedDates dates,
      List<Notice> notices) {
    this(name, trips, shortNames, stops, dates, notices, Map.of());
  }

  public boolean runs(String tripId, LocalDate date) {
    return trip(tripId).filter(trip -> dates.wouldRun(trip.service(), date)).isPresent();
  }

  public Optional<ScheduledTrip> trip(String id) {
    return Optional.ofNullable(trips.get(id));
  }

  /** Differs between feeds that would give other results, whatever their paths. */
  public long fingerprint() {
    return sum(trips)
        + 3 * sum(shortNames)
        + 5 * sum(stops.byId())
        + 7 * sum(dates.services())
        + 11 * sum(times)
        + RandomStream.child(0, dates.first() + " " + dates.last());
  }

  private static long sum(Map<String, ?> entries) {
    return entries.entrySet().stream()
        .mapToLong(entry -> RandomStream.child(entry.getValue().hashCode(), entry.getKey()))
        .sum();
  }
}
