package io.linkcov.analysis;

import io.linkcov.analysis.pool.PooledPriors;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One route's trips in several periods or day types, which lend each other a prior. A period with a
 * handful of trips then gets an answer, and one with many skipped stops converges.
 *
 * <pre>{@code
 * Pool pool = Pool.of(3, Map.of("day", dayTrips, "night", nightTrips));
 * Posterior night = pool.fit("night", LinkModel.of(3));
 * }</pre>
 *
 * <p>It is immutable, so one instance serves any number of threads.
 */
public final class Pool {
  private final List<String> names;
  private final List<List<Observation>> trips;
  private final PooledPriors periods;

  private Pool(int links, SortedMap<String, List<Observation>> byPeriod) {
    names = List.copyOf(byPeriod.keySet());
    trips = byPeriod.values().stream().map(List::copyOf).toList();
    periods = new PooledPriors(links, trips);
  }

  /** Takes each period's trips, own and borrowed, under any names. */
  public static Pool of(int links, Map<String, List<Observation>> tripsByPeriod) {
    tripsByPeriod.forEach(
        (period, trips) -> {
          trips.forEach(trip -> trip.checkWithin(links));
          if (trips.stream().allMatch(trip -> trip.spans().isEmpty())) {
            throw new IllegalArgumentException("the period " + period + " has no measured span");
          }
        });
    return new Pool(links, new TreeMap<>(tripsByPeriod));
  }

  /** Samples one period's posterior on this thread, with the model's seed and length. */
  public Posterior fit(String period, LinkModel model) {
    int place = names.indexOf(period);
    if (place < 0) {
      throw new IllegalArgumentException("the periods are " + names + ", not " + period);
    }
    return model.withPrior(periods.prior(place)).fit(trips.get(place));
  }
}
