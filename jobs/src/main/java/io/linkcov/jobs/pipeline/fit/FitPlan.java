package io.linkcov.jobs.pipeline.fit;

import io.linkcov.jobs.platform.settings.FitSettings;
import io.linkcov.jobs.store.Keys;
import io.linkcov.model.LinkModel;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * A fit that is to be run, as the driver knows it.
 *
 * @param number its place among all of the run's fits, which names its checkpoint
 */
public record FitPlan(int number, FitKey key, int links, long trips, long ownTrips)
    implements Serializable {
  /** A sweep's time goes about as (links + 4)^2.3, by the benchmark of sweeps at 20 to 60 links. */
  private static final double OVERHEAD_LINKS = 4;

  private static final double GROWTH = 2.3;

  public static List<FitPlan> of(Dataset<Row> observations, Network patterns) {
    List<FitPlan> plans = new ArrayList<>();
    observations
        .groupBy(Keys.columns())
        .agg(functions.expr("count(*)"), functions.expr("count_if(NOT borrowed)"))
        .collectAsList()
        .stream()
        .sorted(Comparator.comparing(Keys::of))
        .forEach(
            fit -> {
              FitKey key = Keys.of(fit);
              int links = patterns.pattern(key.pattern()).links();
              plans.add(
                  new FitPlan(
                      plans.size(),
                      key,
                      links,
                      fit.getLong(Keys.WIDTH),
                      fit.getLong(Keys.WIDTH + 1)));
            });
    return plans;
  }

  /** About how many rows it gives the largest tables. */
  public long pairs() {
    return (long) links * (links + 1) / 2;
  }

  /** Pooling a pattern takes about as long as its trips have links. */
  public static SortedMap<PatternId, Double> poolingCosts(List<FitPlan> plans) {
    return plans.stream()
        .collect(
            Collectors.toMap(
                plan -> plan.key.pattern(),
                plan -> (double) plan.trips * plan.links,
                Double::sum,
                TreeMap::new));
  }

  /** A guess, in no unit, for ordering the work and telling the time left. */
  public double cost(FitSettings settings) {
    if (ownTrips < settings.minTrips() || links > LinkModel.MAX_LINKS) {
      return 1;
    }
    // Sweeps get dearer with the links, and more are needed the more of the trips are borrowed.
    return Math.pow(links + OVERHEAD_LINKS, GROWTH) * (2 - (double) ownTrips / trips) + 2.0 * trips;
  }
}
