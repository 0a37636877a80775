package io.linkcov.jobs.forecast;

import io.linkcov.analysis.Forecast;
import io.linkcov.analysis.TravelTime;
import io.linkcov.experiments.scoring.ForecastComparison;
import io.linkcov.experiments.scoring.Method;
import io.linkcov.experiments.scoring.TripUnderWay;
import io.linkcov.forecasts.CutTrip;
import io.linkcov.model.Span;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.FitKey;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One trip's forecast as more of its links are seen. Times count from its first stop.
 *
 * @param actual its true time at each stop, or null where it logged none
 */
public record Fan(
    FitKey key,
    String serviceDate,
    String tripId,
    List<String> stops,
    List<@Nullable Double> actual,
    List<Step> steps)
    implements Serializable {
  private static final double[] SEEN_SHARES = {0, 0.25, 0.5, 0.75};

  /** The forecast with some links seen, for each later stop. */
  public record Step(int seenLinks, double[] mean, double[] p05, double[] p50, double[] p95)
      implements Serializable {}

  /** Of the trip in the middle of those that ran the whole pattern, if any did. */
  static Optional<Fan> of(FitGroup<CutTrip> group, Method method) {
    ForecastComparison comparison = group.fit().comparison();
    int links = comparison.links();
    List<CutTrip> whole =
        group.trips().stream()
            .filter(trip -> spans(trip).stream().mapToInt(Span::links).sum() == links)
            .toList();
    if (whole.isEmpty()
        || group.fit().lastKnownLink(1) < links
        || !comparison.methods().contains(method)) {
      return Optional.empty();
    }
    CutTrip chosen = whole.get(whole.size() / 2);
    AlignedTrip trip = chosen.seen().trip().withSpans(spans(chosen));
    Instant departed =
        chosen.seen().lastSeen().toInstant().minusMillis(millis(chosen.seen().trip().spans()));
    List<@Nullable Double> actual = new ArrayList<>(Collections.nCopies(links + 1, null));
    actual.set(0, 0.0);
    double elapsed = 0;
    for (Span span : trip.spans()) {
      elapsed += span.seconds();
      actual.set(span.lastLink(), elapsed);
    }
    List<Step> steps =
        Arrays.stream(SEEN_SHARES)
            .mapToInt(share -> (int) (share * trip.spans().size()))
            .distinct()
            .mapToObj(count -> step(group, method, trip, departed, trip.spans().subList(0, count)))
            .toList();
    return Optional.of(
        new Fan(
            group.key(),
            trip.serviceDate().toString(),
            trip.tripId(),
            group.stops(),
            actual,
            steps));
  }

  private static List<Span> spans(CutTrip trip) {
    return Stream.concat(trip.seen().trip().spans().stream(), trip.ahead().stream()).toList();
  }

  private static long millis(List<Span> spans) {
    return Math.round(1000 * spans.stream().mapToDouble(Span::seconds).sum());
  }

  private static Step step(
      FitGroup<CutTrip> group, Method method, AlignedTrip trip, Instant departed, List<Span> seen) {
    ForecastComparison comparison = group.fit().comparison();
    int seenLinks = seen.stream().mapToInt(Span::links).sum();
    double elapsed = seen.stream().mapToDouble(Span::seconds).sum();
    Forecast forecast =
        comparison.forecast(
            method,
            new TripUnderWay(
                trip.start().toLocalTime(), seen, seenLinks + 1, departed.plusMillis(millis(seen))),
            group.traffic());
    List<TravelTime> ahead =
        IntStream.rangeClosed(seenLinks + 1, comparison.links())
            .mapToObj(forecast::through)
            .toList();
    Function<ToDoubleFunction<TravelTime>, double[]> each =
        part -> ahead.stream().mapToDouble(time -> elapsed + part.applyAsDouble(time)).toArray();
    return new Step(
        seenLinks,
        each.apply(TravelTime::mean),
        each.apply(t -> t.quantile(0.05)),
        each.apply(t -> t.quantile(0.5)),
        each.apply(t -> t.quantile(0.95)));
  }
}
