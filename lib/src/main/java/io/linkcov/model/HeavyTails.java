package io.linkcov.model;

import io.linkcov.model.diagnostics.Summary;
import io.linkcov.numeric.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;

/**
 * The sampler takes times to be normal, and real ones have a long tail. From m times of kurtosis κ,
 * the logarithm of an sd has the variance (κ − 1)/4m, and not 2/4m. It is too low by as much.
 */
final class HeavyTails {
  private HeavyTails() {}

  /**
   * Each link's (κ − 3)/4m, where m is the trips that its variance rests on. A sample without a
   * rare delay shows neither that tail nor its true sd, so no link's κ is less than the route's
   * average.
   */
  static double[] extraLogVariances(List<Residual> trips, double[] scaleTrips) {
    int links = scaleTrips.length;
    double[] own = excessKurtoses(links, trips.stream().filter(Residual::followsMean).toList());
    double ofRoute =
        Arrays.stream(excessKurtoses(links, trips)).filter(Double::isFinite).average().orElse(0);
    return IntStream.range(0, links)
        .mapToDouble(
            link -> Math.max(0, own[link] > ofRoute ? own[link] : ofRoute) / (4 * scaleTrips[link]))
        .toArray();
  }

  /** NaN for a link that under four trips measure alone. */
  private static double[] excessKurtoses(int links, List<Residual> trips) {
    List<Kurtosis> found = Stream.generate(Kurtosis::new).limit(links).toList();
    trips.stream()
        .flatMap(trip -> trip.spans().stream())
        .filter(span -> !span.ragged())
        .forEach(span -> found.get(span.firstLink() - 1).increment(span.seconds()));
    return found.stream().mapToDouble(Kurtosis::getResult).toArray();
  }

  /** An sd's summary, with that variance added to its interval. */
  static Summary widened(Summary sd, double extra) {
    Interval wider =
        new Interval(sd.lo(), sd.hi()).widenedInLogs(extra).map(end -> end * Math.exp(extra));
    return new Summary(
        sd.mean(),
        Math.sqrt(sd.sd() * sd.sd() + extra * sd.mean() * sd.mean()),
        wider.lo(),
        wider.hi(),
        sd.ess(),
        sd.rhat());
  }
}
