package io.linkcov.jobs.forecast;

import io.linkcov.analysis.Traffic;
import io.linkcov.forecasts.MatchedTrip;
import io.linkcov.forecasts.PatternMatcher;
import io.linkcov.forecasts.StreetIndex;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.NoticeAccumulator;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.Borrowing;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.pattern.Network;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/**
 * Brings new trips together with their fits and with the buses on their streets, a pattern at a
 * time.
 *
 * @param traced every trip in the input
 * @param routes those that the trips were matched to
 */
record FitGroups(
    Cluster cluster,
    Run run,
    PatternMatcher matching,
    Borrowing.Match match,
    JavaRDD<Trip> traced,
    Set<String> routes,
    NoticeAccumulator tally) {

  /** Where an item's trip lies. */
  interface Placed<T> extends Serializable {
    MatchedTrip of(T item);
  }

  /** Items without a fit are counted, with the reason. */
  <T> JavaRDD<FitGroup<T>> of(JavaRDD<T> items, Placed<T> placed, boolean withDraws) {
    SparkSession spark = cluster.session();
    Broadcast<Network> patterns = cluster.context().broadcast(matching.network());
    StreetIndex streets = streets();
    JavaPairRDD<FitKey, StoredFit> fits =
        StoredFit.read(spark, run, patterns, streets.withNeighbours(routes), withDraws)
            .persist(StorageLevel.MEMORY_AND_DISK());
    int partitions = Math.max(traced.getNumPartitions(), cluster.partitions().slots());
    Broadcast<Map<FitKey, String>> reasons = cluster.context().broadcast(reasons());
    return tally.flatMap(
        items
            .keyBy(item -> placed.of(item).key().pattern())
            .cogroup(
                fits.keyBy(fit -> fit._1().pattern()),
                BusesAhead.of(
                    traced, fits, cluster.context().broadcast(streets), routes, partitions),
                partitions)
            .filter(pattern -> pattern._2()._1().iterator().hasNext())
            .map(pattern -> pattern),
        (pattern, notices) -> {
          Map<FitKey, StoredFit> stored = new HashMap<>();
          pattern._2()._2().forEach(fit -> stored.put(fit._1(), fit._2()));
          Traffic traffic = BusesAhead.traffic(pattern._2()._3());
          List<String> stops = patterns.value().pattern(pattern._1()).stops();
          List<FitGroup<T>> groups = new ArrayList<>();
          byFit(pattern._2()._1(), placed)
              .forEach(
                  (key, members) -> {
                    StoredFit fit = stored.get(key);
                    if (fit != null) {
                      groups.add(new FitGroup<>(key, fit, stops, members, traffic));
                    } else {
                      String why =
                          ": "
                              + Keys.describe(key)
                              + ": "
                              + reasons.value().getOrDefault(key, "no trips");
                      members.forEach(
                          item -> placed.of(item).note(NoticeCode.NO_FIT, why, notices));
                    }
                  });
          return groups;
        });
  }

  private static <T> SortedMap<FitKey, List<T>> byFit(Iterable<T> items, Placed<T> placed) {
    List<T> sorted = new ArrayList<>();
    items.forEach(sorted::add);
    sorted.sort(Comparator.comparing(item -> placed.of(item).trip(), AlignedTrip.ORDER));
    return sorted.stream()
        .collect(
            Collectors.groupingBy(
                item -> placed.of(item).key(), TreeMap::new, Collectors.toList()));
  }

  /** A fit of the first release learned nothing of the other buses, and is not asked about them. */
  private StreetIndex streets() {
    Set<FitKey> modelled =
        run
            .read(cluster.session(), Table.FORECAST_MODELS)
            .filter("link_basis IS NOT NULL")
            .select(Keys.columns())
            .collectAsList()
            .stream()
            .map(Keys::of)
            .collect(Collectors.toSet());
    return new StreetIndex(matching, modelled, Borrowing.matchesByName(matching.network(), match));
  }

  private Map<FitKey, String> reasons() {
    Map<FitKey, String> reasons = new HashMap<>();
    run.read(cluster.session(), Table.FITS)
        .filter("reason IS NOT NULL")
        .collectAsList()
        .forEach(row -> reasons.put(Keys.of(row), row.getString(row.fieldIndex("reason"))));
    return reasons;
  }
}
