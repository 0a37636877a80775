package io.linkcov.trips.trace;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.TripRules;
import io.linkcov.records.visit.Visit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The rule that of a live feed's snapshots only the last word on a stop counts, and no forecast.
 */
final class PredictionUpdates {
  /** Feeds are saved about this often, and drop a stop once it is passed. No word is later. */
  private static final long IMMINENT = Duration.ofMinutes(1).toMillis();

  /** A time that had passed is corrected by less than this. Any other is the bus's next round. */
  private static final long CORRECTION = Duration.ofMinutes(5).toMillis();

  private record Event(
      RouteDirection route, String vehicle, String stop, int sequence, boolean arrival) {
    static Event of(Visit visit, boolean arrival) {
      return new Event(visit.route(), visit.vehicleId(), visit.stopId(), visit.sequence(), arrival);
    }
  }

  /** The times that later snapshots gave. */
  private final Map<Event, NavigableSet<Long>> later = new HashMap<>();

  private PredictionUpdates() {}

  /** Takes the visits of one trip id or vehicle. */
  static List<Visit> lastWord(List<Visit> visits, TripRules rules, Notices notices) {
    if (visits.stream().allMatch(visit -> visit.remarks().published() == Times.NONE)) {
      return visits;
    }
    NavigableMap<Long, List<Visit>> byPublishing =
        visits.stream()
            .collect(
                Collectors.groupingBy(
                    visit -> visit.remarks().published(), TreeMap::new, Collectors.toList()));
    List<Visit> kept = new ArrayList<>(byPublishing.getOrDefault(Times.NONE, List.of()));
    byPublishing.remove(Times.NONE);
    PredictionUpdates snapshots = new PredictionUpdates();
    for (List<Visit> snapshot : byPublishing.descendingMap().values()) {
      for (Visit visit : snapshot) {
        if (snapshots.replaced(visit, rules)) {
          visit.setAside(NoticeCode.SUPERSEDED, notices);
        } else if (ahead(visit, visit.time())) {
          visit.setAside(NoticeCode.STILL_PREDICTED, notices);
        } else if (ahead(visit, visit.times().last())) {
          kept.add(
              visit.at(new Times(visit.time(), Times.NONE, visit.times().offset()), visit.doubt()));
        } else {
          kept.add(visit);
        }
      }
      snapshot.forEach(snapshots::remember);
    }
    return kept;
  }

  private static boolean ahead(Visit visit, long time) {
    return time > visit.remarks().published() + IMMINENT;
  }

  private boolean replaced(Visit visit, TripRules rules) {
    boolean onlyCall = !visit.tripId().isEmpty() && visit.sequence() != Visit.NO_SEQUENCE;
    long reach =
        onlyCall || visit.time() > visit.remarks().published()
            ? rules.maxGap().toMillis()
            : CORRECTION;
    Long near = times(Event.of(visit, visit.times().arrives())).ceiling(visit.time() - reach);
    return near != null && near <= visit.time() + reach;
  }

  private void remember(Visit visit) {
    if (visit.times().arrives()) {
      times(Event.of(visit, true)).add(visit.times().arrival());
    }
    if (visit.times().departs()) {
      times(Event.of(visit, false)).add(visit.times().departure());
    }
  }

  private NavigableSet<Long> times(Event event) {
    return later.computeIfAbsent(event, e -> new TreeSet<>());
  }
}
