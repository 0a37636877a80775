package io.linkcov.trips.check;

import io.linkcov.model.Span;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What the checks need of one pattern's own trips in one period. It is small enough for the driver.
 *
 * @param origin the first row of these trips
 * @param seconds for each link that was measured alone, some evenly spaced quantiles of its times
 * @param identical how many trips have exactly the spans of several others
 * @param farFromDate the trips that started far from their service date
 * @param measured by its own trips and those that it borrows
 */
public record PeriodSummary(
    PatternId pattern,
    String period,
    int trips,
    Origin origin,
    Map<Integer, double[]> seconds,
    long identical,
    Notices farFromDate,
    MeasuredLinks measured)
    implements Serializable {
  /** Enough to tell the tenth and ninetieth percentiles. */
  private static final int QUANTILES = 25;

  /** Takes the trips of one pattern and period, of which there is at least one. */
  public static PeriodSummary of(List<AlignedTrip> all) {
    List<AlignedTrip> own = all.stream().filter(trip -> !trip.borrowed()).toList();
    Map<Integer, DoubleStream.Builder> times = new HashMap<>();
    for (AlignedTrip trip : own) {
      for (Span span : trip.spans()) {
        if (!span.ragged()) {
          times
              .computeIfAbsent(span.firstLink(), link -> DoubleStream.builder())
              .add(span.seconds());
        }
      }
    }
    Map<Integer, double[]> seconds = new HashMap<>();
    times.forEach(
        (link, values) -> seconds.put(link, quantiles(values.build().sorted().toArray())));
    AlignedTrip any = all.get(0);
    return new PeriodSummary(
        any.key().pattern(),
        any.key().period(),
        own.size(),
        own.stream().map(AlignedTrip::origin).min(Comparator.naturalOrder()).orElse(any.origin()),
        seconds,
        ConstantLinks.identical(own),
        FarDates.among(own),
        MeasuredLinks.of(all));
  }

  private static double[] quantiles(double[] sorted) {
    int count = Math.min(QUANTILES, sorted.length);
    return IntStream.range(0, count)
        .mapToDouble(i -> sorted[(int) ((i + 0.5) * sorted.length / count)])
        .toArray();
  }

  double[] seconds(int link) {
    return seconds.getOrDefault(link, new double[0]);
  }
}
