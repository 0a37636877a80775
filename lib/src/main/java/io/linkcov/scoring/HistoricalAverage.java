package io.linkcov.scoring;

import io.linkcov.Internal;
import io.linkcov.analysis.Forecast;
import io.linkcov.conditional.Gaussian;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.ml.linalg.Matrix;

/**
 * The forecast to beat: each link's mean over the period's own trips, with the links independent.
 */
@Internal
public record HistoricalAverage(double[] means, double[] sds) implements Serializable {
  /** A link that fewer than two own trips measure alone takes the posterior's values. */
  public static HistoricalAverage of(Posterior posterior, List<Observation> ownTrips) {
    int links = posterior.links();
    List<DoubleStream.Builder> times = Stream.generate(DoubleStream::builder).limit(links).toList();
    ownTrips.stream()
        .flatMap(trip -> trip.spans().stream())
        .filter(span -> !span.ragged())
        .forEach(span -> times.get(span.firstLink() - 1).add(span.seconds()));
    double[] means = posterior.mean().toArray();
    double[] sds = new double[links];
    Matrix covariance = posterior.covariance();
    for (int link = 0; link < links; link++) {
      double[] values = times.get(link).build().toArray();
      boolean enough = values.length > 1;
      means[link] = enough ? StatUtils.mean(values) : means[link];
      sds[link] = Math.sqrt(enough ? StatUtils.variance(values) : covariance.apply(link, link));
    }
    return new HistoricalAverage(means, sds);
  }

  public Forecast forecast(int nextLink) {
    return Forecast.normal(
        Gaussian.independent(means, Arrays.stream(sds).map(sd -> sd * sd).toArray()), nextLink);
  }
}
