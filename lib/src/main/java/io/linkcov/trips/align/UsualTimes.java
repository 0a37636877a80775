package io.linkcov.trips.align;

import io.linkcov.model.Span;
import io.linkcov.numeric.RobustSpread;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The median and spread of each span among some trips of one pattern. */
final class UsualTimes {
  /** A median of fewer times cannot tell a wild one from the rest. */
  private static final int ENOUGH = 5;

  private record Links(int first, int last) {}

  private final Map<Links, RobustSpread> spreads = new HashMap<>();

  UsualTimes(List<AlignedTrip> trips) {
    Map<Links, DoubleStream.Builder> times = new HashMap<>();
    for (AlignedTrip trip : trips) {
      for (Span span : trip.spans()) {
        times
            .computeIfAbsent(
                new Links(span.firstLink(), span.lastLink()), l -> DoubleStream.builder())
            .add(span.seconds());
      }
    }
    times.forEach((links, values) -> spreads.put(links, RobustSpread.of(values.build().toArray())));
  }

  /** The median of exactly these links, however few trips measure them. */
  double median(Span span) {
    return Objects.requireNonNull(spreads.get(new Links(span.firstLink(), span.lastLink())))
        .median();
  }

  /** From the same span where it is common, and else from its links one by one. */
  Optional<RobustSpread> of(Span span) {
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
