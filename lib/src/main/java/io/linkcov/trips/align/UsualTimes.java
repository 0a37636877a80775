package io.linkcov.trips.align;

import io.linkcov.model.Span;
import io.linkcov.numeric.RobustSpread;
import io.linkcov.trips.pattern.PatternId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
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

  private final List<AlignedTrip> trips;
  private final Map<Group, Spreads> groups = new HashMap<>();

  /** One group's spreads, of the spans that it has. */
  static final class Spreads {
    /** By first link, and then by how many links follow it. */
    private final @Nullable RobustSpread[][] bySpan;

    private Spreads(List<AlignedTrip> trips) {
      int links = 0;
      for (AlignedTrip trip : trips) {
        for (Span span : trip.spans()) {
          links = Math.max(links, span.lastLink());
        }
      }
      DoubleStream.@Nullable Builder[][] times = new DoubleStream.Builder[links + 1][links];
      for (AlignedTrip trip : trips) {
        for (Span span : trip.spans()) {
          DoubleStream.Builder alike = times[span.firstLink()][span.links() - 1];
          if (alike == null) {
            alike = DoubleStream.builder();
            times[span.firstLink()][span.links() - 1] = alike;
          }
          alike.add(span.seconds());
        }
      }
      bySpan = new RobustSpread[links + 1][links];
      for (int first = 1; first <= links; first++) {
        for (int more = 0; more < links; more++) {
          DoubleStream.Builder alike = times[first][more];
          bySpan[first][more] = alike == null ? null : RobustSpread.of(alike.build().toArray());
        }
      }
    }

    private @Nullable RobustSpread seen(int first, int last) {
      return last < bySpan.length ? bySpan[first][last - first] : null;
    }

    /** From the same span where it is common, and else from its links one by one. */
    Optional<RobustSpread> of(Span span) {
      RobustSpread same = seen(span.firstLink(), span.lastLink());
      if (same != null && same.count() >= ENOUGH) {
        return Optional.of(same);
      }
      double median = 0;
      double variance = 0;
      for (int link = span.firstLink(); link <= span.lastLink(); link++) {
        RobustSpread alone = seen(link, link);
        if (alone == null || alone.count() < ENOUGH) {
          return Optional.empty();
        }
        median += alone.median();
        variance += alone.sd() * alone.sd();
      }
      return Optional.of(new RobustSpread(ENOUGH, median, Math.sqrt(variance)));
    }
  }

  UsualTimes(List<AlignedTrip> trips) {
    this.trips = trips;
  }

  Spreads of(@Nullable PatternId source, @Nullable String period) {
    return groups.computeIfAbsent(
        new Group(source, period),
        group -> new Spreads(trips.stream().filter(group::has).toList()));
  }

  /** Gives a span's spread from the trips that are most like this one, and are enough. */
  Function<Span, Optional<RobustSpread>> like(AlignedTrip trip) {
    Spreads alike = of(trip.source(), trip.key().period());
    return span -> {
      Optional<RobustSpread> found = alike.of(span);
      return found.isPresent()
          ? found
          : of(null, trip.key().period())
              .of(span)
              .or(() -> of(trip.source(), null).of(span))
              .or(() -> of(null, null).of(span));
    };
  }

  /** That of a span which the route drove in the period, however seldom. */
  double median(PatternId source, String period, Span span) {
    Spreads own = of(source, period);
    return own.of(span)
        .orElse(Objects.requireNonNull(own.seen(span.firstLink(), span.lastLink())))
        .median();
  }
}
