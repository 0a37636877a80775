package io.linkcov.analysis;

import io.linkcov.Internal;
import io.linkcov.analysis.traffic.DecayedResiduals;
import io.linkcov.analysis.traffic.LinkHistory;
import io.linkcov.model.Span;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The state of a city's streets, for a live service: feed in each link as a bus finishes it, and
 * ask for forecasts that know of the buses ahead, whatever their route.
 *
 * <pre>{@code
 * traffic.add(route, LocalTime.of(8, 0), 4, 131, finished);
 * Forecast ahead = traffic.forecast(route, LocalTime.of(8, 5), seen, lastSeen);
 * }</pre>
 *
 * <p>Any number of threads may feed and ask at once. Links may come late, twice or in any order. It
 * keeps the last 128 buses of each street link apart, so its memory does not grow through the day.
 */
public final class Traffic {
  /** About an hour of the busiest streets, and a forecast looks back for the length of a trip. */
  private static final int KEPT_BUSES = 128;

  private final Map<List<String>, LinkHistory> streets = new ConcurrentHashMap<>();
  private final int keptBuses;

  private Traffic(int keptBuses) {
    this.keptBuses = keptBuses;
  }

  /** Streets that no bus has driven yet. */
  public static Traffic empty() {
    return new Traffic(KEPT_BUSES);
  }

  /** The same for a replay, which can be asked for any moment and grows with what it is fed. */
  @Internal
  public static Traffic keepingAll() {
    return new Traffic(Integer.MAX_VALUE);
  }

  /**
   * Takes in one link that a bus has finished.
   *
   * @param start the local time at which its trip started
   * @param link counted from 1
   */
  public void add(RouteModel route, LocalTime start, int link, double seconds, Instant finished) {
    if (!(seconds > 0 && seconds < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("link " + link + " cannot take " + seconds + " seconds");
    }
    add(route.streetLink(link), finished, route.surprise(start, link, seconds));
  }

  @Internal
  public void add(List<String> streetLink, Instant finished, double surprise) {
    streets
        .computeIfAbsent(streetLink, link -> new LinkHistory(keptBuses))
        .add(seconds(finished), surprise);
  }

  /**
   * Forecasts from the end of the last span seen, or from the first stop where there is none. Only
   * links that were finished by the time of that stop count.
   */
  public Forecast forecast(RouteModel route, LocalTime start, List<Span> seen, Instant lastSeen) {
    return forecast(
        route,
        start,
        seen,
        seen.isEmpty() ? 1 : seen.get(seen.size() - 1).lastLink() + 1,
        lastSeen);
  }

  /** Forecasts a trip that is about to drive the given link, such as one back from a detour. */
  public Forecast forecast(
      RouteModel route, LocalTime start, List<Span> seen, int nextLink, Instant lastSeen) {
    return route.forecast(
        start,
        seen,
        nextLink,
        seconds(lastSeen),
        (streetLink, moment) -> {
          LinkHistory history = streets.get(streetLink);
          return history == null ? DecayedResiduals.NOTHING : history.asOf(moment);
        });
  }

  private static double seconds(Instant time) {
    return time.toEpochMilli() / 1000.0;
  }
}
