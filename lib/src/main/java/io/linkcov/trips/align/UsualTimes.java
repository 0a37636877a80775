package io.linkcov.trips.align;

import io.linkcov.model.Span;
import io.linkcov.numeric.RobustSpread;
import io.linkcov.trips.pattern.PatternId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The median and spread of each span of one pattern: by route and period, and over all of them. */
final class UsualTimes {
  /** A median of fewer times cannot tell a wild one from the rest. */
  private static final int ENOUGH = 5;

  /** Null stands for all routes, or all periods. */
  private record Group(@Nullable PatternId source, @Nullable String period) {
    boolean has(AlignedTrip trip) {
      return (source == null || source.equals(trip.source()))
          && (period == null || period.equals(trip.key().period()));
    }
  }

  private record Links(int first, int last) {}

  private final List<AlignedTrip> trips;
  private final Map<Group, Map<Links, RobustSpread>> groups = new HashMap<>();

  UsualTimes(List<AlignedTrip> trips) {
    this.trips = trips;
  }

  private Map<Links, RobustSpread> spreads(Group group) {
    Map<Links, DoubleStream.Builder> times = new HashMap<>();
    trips.stream()
        .filter(group::has)
        .flatMap(trip -> trip.spans().stream())
        .forEach(
            span ->
                times
                    .computeIfAbsent(
                        new Links(span.firstLink(), span.lastLink()), l -> DoubleStream.builder())
                    .add(span.seconds()));
    Map<Links, RobustSpread> spreads = new HashMap<>();
    times.forEach((links, values) -> spreads.put(links, RobustSpread.of(values.build().toArray())));
    return spreads;
  }

  /** From the trips that are most like this one, and are enough. */
  Optional<RobustSpread> of(AlignedTrip trip, Span span) {
    return of(trip.source(), trip.key().period(), span)
        .or(() -> of(null, trip.key().period(), span))
        .or(() -> of(trip.source(), null, span))
        .or(() -> of(null, null, span));
  }

  /** That of a span which the route drove in the period, however seldom. */
  double median(PatternId source, String period, Span span) {
    return of(source, period, span)
        .orElse(
            Objects.requireNonNull(
                groups
                    .computeIfAbsent(new Group(source, period), this::spreads)
                    .get(new Links(span.firstLink(), span.lastLink()))))
        .median();
  }

  /** From the same span where it is common, and else from its links one by one. */
  Optional<RobustSpread> of(@Nullable PatternId source, @Nullable String period, Span span) {
    Map<Links, RobustSpread> spreads =
        groups.computeIfAbsent(new Group(source, period), this::spreads);
    RobustSpread same = spreads.get(new Links(span.firstLink(), span.lastLink()));
    if (same != null && same.count() >= ENOUGH) {
      return Optional.of(same);
    }
    double median = 0;
    double variance = 0;
    for (int link = span.firstLink(); link <= span.lastLink(); link++) {
      RobustSpread alone = spreads.get(new Links(link, link));
      if (alone == null || alone.count() < ENOUGH) {
        return Optional.empty();
      }
      median += alone.median();
      variance += alone.sd() * alone.sd();
    }
    return Optional.of(new RobustSpread(ENOUGH, median, Math.sqrt(variance)));
  }
}
