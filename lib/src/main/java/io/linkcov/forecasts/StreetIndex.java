package io.linkcov.forecasts;

import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.align.Borrowing;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.align.Passage;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the links that a bus has finished, whatever its route, and the fit that knows their usual
 * times.
 */
public final class StreetIndex implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * One bus on one link of a fit.
   *
   * @param start the local time at which the fit's means are read
   * @param finished in milliseconds since the epoch
   */
  public record Finished(FitKey fit, int link, LocalTime start, double seconds, long finished) {}

  private record Place(StopPattern pattern, int link) implements Serializable {}

  private final Map<List<String>, List<Place>> places = new HashMap<>();

  /** What stands for each stop of the patterns when routes are compared. */
  private final Map<String, String> keysById = new HashMap<>();

  private final Set<FitKey> modelled;
  private final PatternMatcher matching;
  private final boolean byName;

  /** Takes the fits that have a forecast model. */
  public StreetIndex(PatternMatcher matching, Set<FitKey> modelled, boolean byName) {
    this.matching = matching;
    this.modelled = modelled;
    this.byName = byName;
    for (StopPattern pattern : matching.network().patterns()) {
      List<String> keys = Borrowing.keys(pattern, byName);
      for (int stop = 0; stop <= pattern.links(); stop++) {
        keysById.put(pattern.id().routeId() + "\n" + pattern.stops().get(stop), keys.get(stop));
      }
      for (int link = 1; link <= pattern.links(); link++) {
        places
            .computeIfAbsent(
                List.of(keys.get(link - 1), keys.get(link)), street -> new ArrayList<>())
            .add(new Place(pattern, link));
      }
    }
  }

  /** These routes, and those that share a street link with any of them. */
  public Set<String> withNeighbours(Set<String> routes) {
    Set<String> all = new HashSet<>(routes);
    for (List<Place> street : places.values()) {
      List<String> sharing = street.stream().map(place -> place.pattern.id().routeId()).toList();
      if (sharing.stream().anyMatch(routes::contains)) {
        all.addAll(sharing);
      }
    }
    return all;
  }

  /** The patterns of some routes that drive a street link. */
  public List<PatternId> driving(List<String> street, Set<String> routes) {
    return places.getOrDefault(street, List.of()).stream()
        .map(place -> place.pattern.id())
        .filter(id -> routes.contains(id.routeId()))
        .distinct()
        .toList();
  }

  /**
   * Each link goes by two stops that follow each other in time, and by the trip's start. It is not
   * matched through the trip's pattern, since that can turn on stops that come later.
   */
  public List<Finished> finishedBy(Trip trip) {
    List<Call> calls =
        trip.calls().stream()
            .sorted(Comparator.comparingLong(call -> call.times().first()))
            .toList();
    Times first = calls.get(0).times();
    List<Finished> finished = new ArrayList<>();
    for (int i = 1; i < calls.size(); i++) {
      Times from = calls.get(i - 1).times();
      List<Place> street =
          places.getOrDefault(
              List.of(key(trip, calls.get(i - 1)), key(trip, calls.get(i))), List.of());
      for (Place place :
          street.stream()
              .sorted(Comparator.comparingInt(place -> strangeness(place, trip)))
              .toList()) {
        // Another route reaches the link at another point of its trip, so it is read at the link's
        // time.
        Times startsAt = strangeness(place, trip) == 0 ? first : from;
        LocalDateTime start = startsAt.local(startsAt.last());
        FitKey fit = matching.calendar().key(place.pattern.id(), trip.serviceDate(), start);
        if (modelled.contains(fit)) {
          TripRules rules = matching.rules();
          Passage end = Passage.of(calls.get(i), place.link, false, place.pattern);
          double seconds =
              Passage.of(
                      calls.get(i - 1),
                      place.link - 1,
                      i == 1 && rules.isLayover(from),
                      place.pattern)
                  .secondsTo(end);
          if (seconds > 0 && seconds <= rules.maxGap().toSeconds()) {
            finished.add(
                new Finished(fit, place.link, start.toLocalTime(), seconds, end.reached()));
          }
          break;
        }
      }
    }
    return finished;
  }

  private String key(Trip trip, Call call) {
    String unknown = Borrowing.key(call.stopId(), call.stopName(), byName);
    return keysById.getOrDefault(trip.route().routeId() + "\n" + call.stopId(), unknown);
  }

  /** A route's own means come first, since routes differ on the same street. */
  private static int strangeness(Place place, Trip trip) {
    PatternId id = place.pattern.id();
    return id.route().equals(trip.route())
        ? 0
        : id.routeId().equals(trip.route().routeId()) ? 1 : 2;
  }
}
