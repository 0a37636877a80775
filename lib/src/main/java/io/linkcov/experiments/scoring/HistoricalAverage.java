package io.linkcov.experiments.scoring;

import io.linkcov.Internal;
import io.linkcov.analysis.Forecast;
import io.linkcov.analysis.JourneyTimes;
import io.linkcov.analysis.TravelTime;
import io.linkcov.analysis.conditional.Gaussian;
import io.linkcov.model.Observation;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The forecast to beat: each link's mean over the period's own trips, with the links independent.
 */
@Internal
public record HistoricalAverage(double[] means, double[] sds) implements Serializable {
  /** A link that fewer than two own trips measure alone takes the model's values. */
  public static HistoricalAverage of(JourneyTimes journeys, int links, List<Observation> ownTrips) {
    List<TravelTime> times =
        IntStream.rangeClosed(1, links).mapToObj(link -> journeys.between(link, link)).toList();
    return new HistoricalAverage(
            times.stream().mapToDouble(TravelTime::mean).toArray(),
            times.stream().mapToDouble(TravelTime::sd).toArray())
        .given(ownTrips);
  }

  private HistoricalAverage given(List<Observation> ownTrips) {
    int links = means.length;
    List<DoubleStream.Builder> times = Stream.generate(DoubleStream::builder).limit(links).toList();
    ownTrips.stream()
        .flatMap(trip -> trip.spans().stream())
        .filter(span -> !span.ragged())
        .forEach(span -> times.get(span.firstLink() - 1).add(span.seconds()));
    HistoricalAverage plain = new HistoricalAverage(means.clone(), sds.clone());
    for (int link = 0; link < links; link++) {
      double[] values = times.get(link).build().toArray();
      if (values.length > 1) {
        plain.means[link] = StatUtils.mean(values);
        plain.sds[link] = Math.sqrt(StatUtils.variance(values));
      }
    }
    return plain;
  }

  public Forecast forecast(int nextLink) {
    return Forecast.normal(
        Gaussian.independent(means, Arrays.stream(sds).map(sd -> sd * sd).toArray()), nextLink);
  }
}
