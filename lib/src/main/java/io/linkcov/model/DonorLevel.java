package io.linkcov.model;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Takes a donor's own level out of its trips, so that a slower route on the same street neither
 * moves the means nor looks like correlation.
 */
final class DonorLevel {
  private record Links(int first, int last) {
    static Links of(Span span) {
      return new Links(span.firstLink(), span.lastLink());
    }
  }

  private final Map<Links, DoubleSummaryStatistics> times = new HashMap<>();

  DonorLevel(List<Observation> trips) {
    for (Observation trip : trips) {
      for (Span span : trip.spans()) {
        times
            .computeIfAbsent(Links.of(span), links -> new DoubleSummaryStatistics())
            .accept(span.seconds());
      }
    }
  }

  /**
   * A span that the donor drove only once tells of its level and nothing else, so it is left out.
   */
  Residual centre(Observation trip) {
    return new Residual(
        trip.spans().stream().flatMap(span -> centre(span).stream()).toList(), false);
  }

  // The scale factors undo what an estimated mean does to a residual's variance.
  private Optional<Span> centre(Span span) {
    var same = Objects.requireNonNull(times.get(Links.of(span)));
    long fewest = Long.MAX_VALUE;
    double sumOfMeans = 0;
    for (int link = span.firstLink(); link <= span.lastLink(); link++) {
      var alone = times.get(new Links(link, link));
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
