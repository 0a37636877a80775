package io.linkcov.trips.align;

import io.linkcov.model.Span;
import io.linkcov.numeric.RobustSpread;
import io.linkcov.records.visit.TripRules;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A time is wild if it lies far from its link's median, and most other days show nothing like it at
 * that hour. Where no other day has a bus then, the buses before and after it are asked.
 */
record WildTimes(List<AlignedTrip> trips, UsualTimes usual, TripRules rules) {
  /** The same hour is the half hour about a trip's start. */
  private static final int SAME_HOUR_SECONDS = 900;

  /** Two buses before and two after, at most an hour away. */
  private static final int NEIGHBOURS = 4;

  private static final int NEIGHBOUR_SECONDS = 3600;

  private static final int DAY = 86_400;

  /** Tells the wild ones among a trip's spans. */
  Predicate<Span> of(AlignedTrip trip) {
    Function<Span, Optional<RobustSpread>> spreads = usual.like(trip);
    double margin = (double) rules.wildMargin().toSeconds();
    return span -> {
      RobustSpread spread = spreads.apply(span).orElse(null);
      if (spread == null) {
        return false;
      }
      double excess = span.seconds() - spread.median();
      return Math.abs(excess) > Math.max(margin, rules.wildSds() * spread.sd())
          && !recurs(trip, span, excess);
    };
  }

  private boolean recurs(AlignedTrip trip, Span span, double excess) {
    List<AlignedTrip> near =
        trips.stream()
            .filter(
                other ->
                    apart(trip, other) <= NEIGHBOUR_SECONDS
                        && other.source().equals(trip.source())
                        && other.key().dayType().equals(trip.key().dayType())
                        && !other.equals(trip)
                        && other.spans().stream().anyMatch(theirs -> overlap(span, theirs)))
            .sorted(
                Comparator.<AlignedTrip>comparingInt(other -> apart(trip, other))
                    .thenComparing(AlignedTrip.ORDER))
            .toList();
    // Half as far from the same median, on the same side, is alike.
    Predicate<AlignedTrip> alike =
        other ->
            other.spans().stream()
                        .filter(theirs -> overlap(span, theirs))
                        .mapToDouble(
                            theirs ->
                                usual
                                    .like(trip)
                                    .apply(theirs)
                                    .map(spread -> theirs.seconds() - spread.median())
                                    .orElse(0.0))
                        .sum()
                    / excess
                >= 0.5;
    Collection<Boolean> days =
        near.stream()
            .filter(
                other ->
                    apart(trip, other) <= SAME_HOUR_SECONDS
                        && !other.serviceDate().equals(trip.serviceDate()))
            .collect(Collectors.toMap(AlignedTrip::serviceDate, alike::test, Boolean::logicalOr))
            .values();
    Collection<Boolean> witnesses =
        days.isEmpty() ? near.stream().limit(NEIGHBOURS).map(alike::test).toList() : days;
    return !witnesses.isEmpty() && 2 * Collections.frequency(witnesses, true) >= witnesses.size();
  }

  private static boolean overlap(Span one, Span other) {
    return one.firstLink() <= other.lastLink() && other.firstLink() <= one.lastLink();
  }

  /** The seconds between two starts on the face of the clock. */
  private static int apart(AlignedTrip one, AlignedTrip other) {
    int gap =
        Math.abs(
            one.start().toLocalTime().toSecondOfDay()
                - other.start().toLocalTime().toSecondOfDay());
    return Math.min(gap, DAY - gap);
  }
}
