package io.linkcov.analysis.traffic;

import io.linkcov.analysis.clock.Clock;
import io.linkcov.model.LinkScales;
import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The training days' surprises, on the scale that a live service will have. A forecaster divides by
 * a new trip's sd in its route and period. So does this: by the root mean square, in the route and
 * period, of residuals whose day the clock has not seen.
 */
public final class Surprises {
  /** The link's variance over all hours is worth this many trips, as in the sampler's prior. */
  private static final double PRIOR_TRIPS = 5;

  private Surprises() {}

  /**
   * One for each passage.
   *
   * @param periods each period's places in the clock's list of trips
   * @param withClock false where the forecaster has one mean for a whole period
   */
  public static double[] of(Clock clock, List<int[]> periods, boolean withClock) {
    double[][] byTrip = new double[clock.trips().size()][];
    for (int[] period : periods) {
      Arrays.stream(period)
          .boxed()
          .collect(Collectors.groupingBy(trip -> clock.trips().get(trip).observation().donor()))
          .values()
          .forEach(route -> standardise(clock, route, withClock, byTrip));
    }
    return Arrays.stream(byTrip).flatMapToDouble(Arrays::stream).toArray();
  }

  private static void standardise(
      Clock clock, List<Integer> route, boolean withClock, double[][] byTrip) {
    List<Observation> logged =
        route.stream().map(trip -> clock.trips().get(trip).observation()).toList();
    double[] means =
        withClock ? new double[0] : LinkScales.ofOneRoute(clock.links(), logged).centres();
    double[] squares = Arrays.stream(clock.variances()).map(usual -> PRIOR_TRIPS * usual).toArray();
    double[] counts = new double[clock.links()];
    for (int trip : route) {
      List<Span> spans = clock.trips().get(trip).spans();
      byTrip[trip] = new double[clock.links()];
      for (int i = 0; i < spans.size(); i++) {
        int link = spans.get(i).firstLink() - 1;
        if (!spans.get(i).ragged()) {
          byTrip[trip][link] =
              withClock ? clock.heldOutResiduals(trip)[i] : spans.get(i).seconds() - means[link];
          squares[link] += byTrip[trip][link] * byTrip[trip][link];
          counts[link]++;
        }
      }
    }
    for (int trip : route) {
      double[] residuals = byTrip[trip];
      byTrip[trip] =
          clock.trips().get(trip).spans().stream()
              .flatMapToInt(span -> IntStream.range(span.firstLink() - 1, span.lastLink()))
              .mapToDouble(
                  link -> residuals[link] / Math.sqrt(squares[link] / (counts[link] + PRIOR_TRIPS)))
              .toArray();
    }
  }
}
