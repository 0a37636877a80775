package io.linkcov.model;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Takes a donor's own level and spread out of its trips, and leaves how its links move together.
 * Routes differ on the same street, in dwell and vehicles. Left in, a slower donor would look like
 * correlation, and a more erratic one would pass its spread on to the route. Each span becomes (r −
 * r̄)·s/s_d, for the donor's mean r̄ and sd s_d and the route's sd s. This departs from the paper's
 * equation 7, which has one μ for all.
 */
final class Donor {

  private record Links(int first, int last) {
    static Links of(Span span) {
      return new Links(span.firstLink(), span.lastLink());
    }
  }

  private final Map<Links, DoubleSummaryStatistics> times = new HashMap<>();
  private final List<Residual> centred;

  /** The donors among some trips, in the order of their first trips. */
  static List<Donor> of(List<Observation> trips) {
    return trips.stream()
        .filter(Observation::borrowed)
        .collect(Collectors.groupingBy(Observation::donor, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Donor::new)
        .toList();
  }

  private Donor(List<Observation> trips) {
    for (Observation trip : trips) {
      for (Span span : trip.spans()) {
        times
            .computeIfAbsent(Links.of(span), links -> new DoubleSummaryStatistics())
            .accept(span.seconds());
      }
    }
    centred =
        trips.stream()
            .map(
                trip ->
                    new Residual(
                        trip.spans().stream().flatMap(span -> centre(span).stream()).toList(),
                        false))
            .filter(trip -> !trip.spans().isEmpty())
            .toList();
  }

  /**
   * Its trips less its own means. A span that it drove only once tells of nothing but its level.
   */
  List<Residual> centred() {
    return centred;
  }

  /** Its centred trips, scaled to the route's variances. */
  List<Residual> scaledTo(double[] variances) {
    SumsOfSquares own = SumsOfSquares.of(variances.length, centred, false);
    return centred.stream()
        .map(
            trip ->
                new Residual(
                    trip.spans().stream().map(span -> scaled(span, own, variances)).toList(),
                    false))
        .toList();
  }

  private static Span scaled(Span span, SumsOfSquares own, double[] variances) {
    double target = 0;
    double found = 0;
    for (int link = span.firstLink() - 1; link < span.lastLink(); link++) {
      target += variances[link];
      found += own.meanWith(link, LinkVariances.GUESS_TRIPS, variances[link]);
    }
    return span.withSeconds(span.seconds() * Math.sqrt(target / found));
  }

  // The factors undo what an estimated mean does to a residual's variance.
  private Optional<Span> centre(Span span) {
    DoubleSummaryStatistics same = Objects.requireNonNull(times.get(Links.of(span)));
    long fewest = Long.MAX_VALUE;
    double sumOfMeans = 0;
    for (int link = span.firstLink(); link <= span.lastLink(); link++) {
      DoubleSummaryStatistics alone = times.get(new Links(link, link));
      fewest = Math.min(fewest, alone == null ? 0 : alone.getCount());
      sumOfMeans += alone == null ? 0 : alone.getAverage();
    }
    if (fewest > same.getCount()) {
      return Optional.of(
          span.withSeconds((span.seconds() - sumOfMeans) / Math.sqrt(1 + 1.0 / fewest)));
    }
    if (same.getCount() < 2) {
      return Optional.empty();
    }
    return Optional.of(
        span.withSeconds(
            (span.seconds() - same.getAverage()) / Math.sqrt(1 - 1.0 / same.getCount())));
  }
}
