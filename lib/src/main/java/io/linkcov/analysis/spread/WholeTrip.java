package io.linkcov.analysis.spread;

import io.linkcov.model.Span;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One of a route's own trips that measured most of its links. Links count from 0.
 *
 * @param second its start, in seconds since the midnight of its service date
 * @param seconds its whole time, with the usual time for any link that it lacks
 * @param excess its whole time less the usual time for its hour
 * @param ofLinks the same for each link that it measured alone, and NaN for the others
 * @param covered whether each link is part of some span
 */
public record WholeTrip(
    LocalDate date,
    double second,
    double seconds,
    double excess,
    double[] ofLinks,
    boolean[] covered) {
  /** With less, too much of its whole time would be a guess. */
  private static final double LEAST_COVERED = 0.8;

  /**
   * The trip as a whole, or nothing if too little of it was measured.
   *
   * @param spans as they were measured
   * @param excesses the same spans, less their usual times for the hour
   * @param usual each link's usual time for this trip
   */
  public static Optional<WholeTrip> of(
      LocalDate date, LocalDateTime start, List<Span> spans, List<Span> excesses, double[] usual) {
    if (spans.stream().mapToInt(Span::links).sum() < LEAST_COVERED * usual.length) {
      return Optional.empty();
    }
    double[] ofLinks = new double[usual.length];
    boolean[] covered = new boolean[usual.length];
    Arrays.fill(ofLinks, Double.NaN);
    for (Span span : excesses) {
      Arrays.fill(covered, span.firstLink() - 1, span.lastLink(), true);
      ofLinks[span.firstLink() - 1] = span.ragged() ? Double.NaN : span.seconds();
    }
    double lacking =
        IntStream.range(0, usual.length)
            .filter(link -> !covered[link])
            .mapToDouble(link -> usual[link])
            .sum();
    return Optional.of(
        new WholeTrip(
            date,
            (double) Duration.between(date.atStartOfDay(), start).toSeconds(),
            lacking + spans.stream().mapToDouble(Span::seconds).sum(),
            excesses.stream().mapToDouble(Span::seconds).sum(),
            ofLinks,
            covered));
  }
}
