package io.linkcov.gps.traversal;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.trace.LoggedTrip;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The rule that a trip counts once where a live feed gave both its positions and its times at
 * stops. Measured times are the better ones, and positions are better than the feed's guesses.
 */
public final class SameTrips {
  /** A feed's measured times win if they are at this share of the stops that the positions time. */
  private static final double ENOUGH_MEASURED = 0.8;

  /** Its guesses win only where the positions time fewer stops than this share of them. */
  private static final double ENOUGH_LOCATED = 0.5;

  /**
   * The trips of both kinds that are kept.
   *
   * @param located those from positions
   */
  public record Kept(List<Trip> located, List<LoggedTrip> logged) implements Serializable {}

  private record Pair(Trip located, LoggedTrip logged, long millisApart) {}

  private SameTrips() {}

  /**
   * Takes the trips of one id or one vehicle. Two are the same if they are at one stop within so
   * long.
   */
  public static Kept once(
      List<Trip> located, List<LoggedTrip> logged, Duration within, Notices notices) {
    List<Pair> pairs = new ArrayList<>();
    for (Trip own : located) {
      for (LoggedTrip other : logged) {
        if (Math.abs(own.start() - other.trip().start()) < Duration.ofDays(1).toMillis()) {
          pairs.add(new Pair(own, other, millisApart(own, other.trip(), within)));
        }
      }
    }
    pairs.removeIf(pair -> pair.millisApart > within.toMillis());
    pairs.sort(
        Comparator.comparingLong(Pair::millisApart)
            .thenComparingLong(pair -> pair.located.start())
            .thenComparingLong(pair -> pair.logged.trip().start()));
    Set<Trip> paired = new HashSet<>();
    Set<Trip> lost = new HashSet<>();
    for (Pair pair : pairs) {
      if (!paired.contains(pair.located) && !paired.contains(pair.logged.trip())) {
        paired.addAll(List.of(pair.located, pair.logged.trip()));
        boolean logWins = logWins(pair);
        Trip loser = logWins ? pair.located : pair.logged.trip();
        loser.setAside(logWins ? NoticeCode.LOGGED_TOO : NoticeCode.SUPERSEDED, notices);
        lost.add(loser);
      }
    }
    return new Kept(
        located.stream().filter(trip -> !lost.contains(trip)).toList(),
        logged.stream().filter(trip -> !lost.contains(trip.trip())).toList());
  }

  private static boolean logWins(Pair pair) {
    int located = pair.located.calls().size();
    int logged = pair.logged.trip().calls().size();
    return pair.logged.source() == LoggedTrip.Source.LAST_GUESSES
        ? located < ENOUGH_LOCATED * logged
        : logged >= ENOUGH_MEASURED * located;
  }

  /** The median over the stops that both have. Trips that share none are paired last. */
  private static long millisApart(Trip a, Trip b, Duration within) {
    Map<String, Times> times = new HashMap<>();
    a.calls().forEach(call -> times.putIfAbsent(call.stopId(), call.times()));
    long[] apart =
        b.calls().stream()
            .flatMap(
                call ->
                    Stream.ofNullable(times.get(call.stopId()))
                        .map(own -> millisApart(own, call.times())))
            .mapToLong(millis -> millis)
            .sorted()
            .toArray();
    return apart.length > 0
        ? apart[(apart.length - 1) / 2]
        : Math.max(
            within.toMillis(), millisApart(a.calls().get(0).times(), b.calls().get(0).times()));
  }

  /** A log without a zone may have its local clock in the place of UTC. */
  private static long millisApart(Times a, Times b) {
    long apart = a.last() - b.last();
    return Math.min(Math.abs(apart), Math.abs(apart + 1000L * (a.offset() - b.offset())));
  }
}
