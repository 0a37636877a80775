package io.linkcov.trips.align;

import io.linkcov.model.Span;
import io.linkcov.numeric.RobustSpread;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.pattern.PatternId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** The rules that judge a span by the other trips of its pattern and period. */
public final class Screening {
  /** Passing stops saves time and a busier route loses some, but not by this factor. */
  private static final double SAME_STREET_FACTOR = 1.6;

  private static final double SAME_STREET_SECONDS = 30;

  private final TripRules rules;
  private final Notices notices;
  private final UsualTimes everyone;
  private final Map<PatternId, UsualTimes> bySource = new HashMap<>();

  private Screening(List<AlignedTrip> trips, TripRules rules, Notices notices) {
    this.rules = rules;
    this.notices = notices;
    everyone = new UsualTimes(trips);
    trips.stream()
        .collect(Collectors.groupingBy(AlignedTrip::source))
        .forEach((source, lent) -> bySource.put(source, new UsualTimes(lent)));
  }

  /** The trips of one pattern and period, less wild times and sums along other streets. */
  public static List<AlignedTrip> screen(
      List<AlignedTrip> trips, TripRules rules, Notices notices) {
    Screening screening = new Screening(trips, rules, notices);
    return trips.stream()
        .map(
            trip ->
                trip.withSpans(
                    trip.spans().stream().filter(s -> screening.keeps(trip, s)).toList()))
        .filter(trip -> !trip.spans().isEmpty())
        .toList();
  }

  private boolean keeps(AlignedTrip trip, Span span) {
    UsualTimes source = Objects.requireNonNull(bySource.get(trip.source()));
    NoticeCode code;
    if (trip.borrowed() && span.ragged() && takesAnotherStreet(trip, span, source)) {
      code = NoticeCode.OTHER_STREET;
    } else if (source.of(span).or(() -> everyone.of(span)).filter(u -> wild(span, u)).isPresent()) {
      code = NoticeCode.WILD_TIME;
    } else {
      return true;
    }
    String detail =
        String.format(
            Locale.ROOT,
            "trip %s took %.0f s from link %d",
            trip.tripId(),
            span.seconds(),
            span.firstLink());
    notices.add(code, trip.key().pattern().routeId(), 1, trip.origin(), detail);
    return false;
  }

  private boolean wild(Span span, RobustSpread usual) {
    double distance = Math.abs(span.seconds() - usual.median());
    return distance > rules.wildMargin().toSeconds() && distance > rules.wildSds() * usual.sd();
  }

  private boolean takesAnotherStreet(AlignedTrip trip, Span span, UsualTimes source) {
    double donor = source.of(span).map(RobustSpread::median).orElse(source.median(span));
    return Optional.ofNullable(bySource.get(trip.key().pattern()))
        .flatMap(own -> own.of(span))
        .map(RobustSpread::median)
        .filter(own -> Math.abs(donor - own) > SAME_STREET_SECONDS)
        .filter(own -> Math.max(donor / own, own / donor) > SAME_STREET_FACTOR)
        .isPresent();
  }
}
