package io.linkcov.analysis.traffic;

import io.linkcov.analysis.clock.Clock;
import io.linkcov.model.LinkScales;
import io.linkcov.model.Span;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;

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
    double[] means =
        withClock
            ? new double[0]
            : LinkScales.ofOneRoute(
                    clock.links(),
                    route.stream().map(trip -> clock.trips().get(trip).observation()).toList())
                .centres();
    ToDoubleBiFunction<Integer, Integer> residual =
        (trip, i) -> {
          Span span = clock.trips().get(trip).spans().get(i);
          return withClock
              ? clock.heldOutResiduals(trip)[i]
              : span.seconds() - means[span.firstLink() - 1];
        };
    double[] squares =
        Arrays.stream(clock.variances()).map(variance -> PRIOR_TRIPS * variance).toArray();
    double[] counts = new double[clock.links()];
    for (int trip : route) {
      List<Span> spans = clock.trips().get(trip).spans();
      for (int i = 0; i < spans.size(); i++) {
        if (!spans.get(i).ragged()) {
          squares[spans.get(i).firstLink() - 1] += Math.pow(residual.applyAsDouble(trip, i), 2);
          counts[spans.get(i).firstLink() - 1]++;
        }
      }
    }
    for (int trip : route) {
      List<Span> spans = clock.trips().get(trip).spans();
      byTrip[trip] = new double[spans.stream().mapToInt(Span::links).sum()];
      for (int i = 0, passage = 0; i < spans.size(); passage += spans.get(i++).links()) {
        int link = spans.get(i).firstLink() - 1;
        byTrip[trip][passage] =
            spans.get(i).ragged()
                ? 0
                : residual.applyAsDouble(trip, i)
                    / Math.sqrt(squares[link] / (counts[link] + PRIOR_TRIPS));
      }
    }
  }
}
