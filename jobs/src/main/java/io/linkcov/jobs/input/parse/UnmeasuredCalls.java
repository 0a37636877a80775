package io.linkcov.jobs.input.parse;

import io.linkcov.records.visit.ScheduledCall;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.Visit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the scheduled times of rows without a measured one. Such a row is no visit, and must never
 * count as one, so it rides on a visit of its trip. That visit waits here until the trip is over.
 */
final class UnmeasuredCalls {
  /** Far more trips than a city has under way at once. */
  private static final int MOST_OPEN = 20_000;

  /** Rows of one id that lie further apart than this are runs of different days. */
  private static final long APART = Duration.ofHours(6).toMillis();

  private static final class Open {
    @Nullable Visit carrier;
    final List<ScheduledCall> calls = new ArrayList<>();

    Optional<Visit> closed() {
      return Optional.ofNullable(carrier).map(visit -> visit.withUnmeasured(calls));
    }
  }

  private final Map<List<String>, Open> trips = new LinkedHashMap<>();

  /** Takes a row without a measured time, and returns a visit that need wait no longer. */
  Optional<Visit> add(List<String> trip, ScheduledCall call) {
    List<ScheduledCall> calls = trips.computeIfAbsent(trip, any -> new Open()).calls;
    if (calls.size() < Trip.MAX_STOPS) {
      calls.add(call);
    }
    return oldest();
  }

  /** Takes a visit, and returns it or another that need wait no longer. */
  Optional<Visit> add(List<String> trip, Visit visit) {
    Open open = trips.computeIfAbsent(trip, any -> new Open());
    if (open.carrier != null && Math.abs(visit.time() - open.carrier.time()) <= APART) {
      return Optional.of(visit);
    }
    Optional<Visit> earlier = open.closed();
    if (earlier.isPresent()) {
      open.calls.clear();
    }
    open.carrier = visit;
    return earlier.or(this::oldest);
  }

  private Optional<Visit> oldest() {
    return trips.size() <= MOST_OPEN
        ? Optional.empty()
        : Objects.requireNonNull(trips.remove(trips.keySet().iterator().next())).closed();
  }

  /** Returns the visits that still wait, and starts anew. */
  List<Visit> finish() {
    List<Visit> waiting = trips.values().stream().flatMap(open -> open.closed().stream()).toList();
    trips.clear();
    return waiting;
  }
}
