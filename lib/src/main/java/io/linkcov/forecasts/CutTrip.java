package io.linkcov.forecasts;

import io.linkcov.experiments.scoring.ForecastComparison;
import io.linkcov.model.Span;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.align.Course;
import io.linkcov.trips.align.Passage;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A finished trip, cut in two at a stop.
 *
 * @param seen what {@code forecast} would have made of its rows up to that stop. So it lies on the
 *     pattern that those suggest, whichever branch the bus then took.
 * @param ahead its later spans on that pattern, as far as they join up
 * @param complete whether it logged every stop of the pattern that it really drove
 */
public record CutTrip(MatchedTrip seen, List<Span> ahead, boolean complete)
    implements Serializable {

  /** Cuts it at the last stop that it logged within the given share of its links. */
  public static Optional<CutTrip> of(
      Trip trip, PatternMatcher matching, double seenShare, Notices notices) {
    // The whole trip's own notices have been counted when it was first matched.
    Notices again = new Notices();
    Course whole = matching.course(trip, again).orElse(null);
    if (whole == null) {
      return Optional.empty();
    }
    MatchedTrip finished = matching.matched(whole, again);
    List<Span> spans = finished.trip().spans();
    int links = whole.pattern().links();
    Optional<CutTrip> cut =
        lastShown(whole, spans, ForecastComparison.seenLinks(links, seenShare))
            .flatMap(last -> matching.course(upTo(trip, last), again))
            .map(
                shown -> {
                  MatchedTrip seen = matching.matched(shown, again);
                  List<Span> all =
                      shown.pattern().id().equals(whole.pattern().id())
                          ? spans
                          : Course.of(trip, shown.pattern(), matching.rules(), again)
                              .spans(matching.rules(), again);
                  return new CutTrip(seen, joined(all, seen.nextLink()), spans.size() == links);
                })
            .filter(found -> !found.ahead.isEmpty());
    if (cut.isEmpty()) {
      finished.note(NoticeCode.NOT_SCORED, "", notices);
    }
    return cut;
  }

  /** The stop where its first span beyond the links seen starts. */
  private static Optional<Call> lastShown(Course whole, List<Span> spans, int seenLinks) {
    int seen = (int) spans.stream().filter(span -> span.lastLink() <= seenLinks).count();
    if (seen == spans.size() || (seen == 0 && seenLinks > 0)) {
      return Optional.empty();
    }
    int position = spans.get(seen).firstLink() - 1;
    return whole.passages().stream()
        .filter(passage -> passage.position() == position)
        .map(Passage::call)
        .findFirst();
  }

  private static Trip upTo(Trip trip, Call last) {
    return trip.withCalls(trip.calls().subList(0, trip.calls().indexOf(last) + 1));
  }

  private static List<Span> joined(List<Span> spans, int nextLink) {
    List<Span> joined = new ArrayList<>();
    int next = nextLink;
    for (Span span : spans) {
      if (span.firstLink() == next) {
        joined.add(span);
        next = span.lastLink() + 1;
      }
    }
    return joined;
  }
}
