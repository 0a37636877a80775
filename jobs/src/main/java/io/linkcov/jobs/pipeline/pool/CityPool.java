package io.linkcov.jobs.pipeline.pool;

import io.linkcov.analysis.traffic.TrafficRegression;
import io.linkcov.analysis.traffic.TrafficWeights;
import io.linkcov.jobs.pipeline.packed.PackedTrips;
import io.linkcov.jobs.platform.settings.FitSettings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Groups;
import io.linkcov.jobs.platform.spark.Lazily;
import io.linkcov.jobs.platform.spark.WorkPartitions;
import io.linkcov.jobs.store.ObservationRows;
import io.linkcov.jobs.store.ScheduleRows;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Pools each pattern in one task. The results stay on the executors, and the driver gets only the
 * city's traffic weights.
 */
public final class CityPool implements AutoCloseable {

  private final Broadcast<Network> patterns;
  private final JavaRDD<PooledPattern> pooled;

  /**
   * @param costs each pattern's trips times its links
   * @param wanted the fits that are to be run. The other patterns still tell of the streets.
   */
  public CityPool(
      Cluster cluster,
      JavaRDD<Row> observations,
      Broadcast<Network> patterns,
      SortedMap<PatternId, Double> costs,
      Set<FitKey> wanted,
      FitSettings settings) {
    this.patterns = patterns;
    int tasks =
        cluster
            .partitions()
            .uneven(
                Math.round(costs.values().stream().mapToDouble(cost -> cost).sum())
                    * ObservationRows.SPAN_BYTES);
    List<List<PatternId>> shares =
        WorkPartitions.byCost(
            List.copyOf(costs.keySet()), id -> Objects.requireNonNull(costs.get(id)), tasks);
    Broadcast<Set<FitKey>> open = cluster.context().broadcast(wanted);
    JavaRDD<PackedTrips> packed =
        observations
            .map(row -> ObservationRows.trip(row).shifted())
            .mapPartitions(trips -> Groups.of(trips, AlignedTrip::key))
            .map(PackedTrips::of);
    pooled =
        WorkPartitions.deal(cluster, packed, trips -> trips.key().pattern(), shares)
            .map(
                parts ->
                    PooledPattern.of(
                        patterns.value().pattern(parts.get(0).key().pattern()),
                        parts.stream()
                            .flatMap(part -> part.unpack().stream())
                            .sorted(AlignedTrip.ORDER)
                            .toList(),
                        open.value()::contains,
                        settings))
            .persist(StorageLevel.DISK_ONLY());
  }

  /** The patterns' sums are added in their order, so that the sum repeats to the last digit. */
  public TrafficWeights trafficWeights() {
    return pooled
        .mapToPair(pattern -> new Tuple2<>(pattern.id(), pattern.regression()))
        .repartitionAndSortWithinPartitions(new HashPartitioner(1))
        .mapPartitions(
            sorted -> {
              TrafficRegression total = TrafficRegression.none();
              while (sorted.hasNext()) {
                total = total.plus(sorted.next()._2());
              }
              return List.of(total.weights()).iterator();
            })
        .first();
  }

  /** The rows of {@code street_times}, in so many partitions. */
  public JavaRDD<Row> streetTimes(boolean byName, int partitions) {
    Broadcast<Network> known = patterns;
    return pooled
        .flatMap(
            pattern ->
                StreetShare.of(known.value().pattern(pattern.id()), pattern.profiles(), byName)
                    .iterator())
        .groupBy(StreetShare::street, partitions)
        .flatMap(street -> StreetShare.rows(street._2()).iterator());
  }

  /** Takes the timetables in force. Without any, the fits need no shuffle to meet them. */
  public JavaRDD<PooledFit> fits(
      JavaPairRDD<ScheduleRows.Day, TimetabledTrip> inForce, Map<PatternId, Holding> holding) {
    JavaRDD<PooledFit> fits = pooled.flatMap(pattern -> pattern.fits().iterator());
    if (inForce.isEmpty()) {
      return fits;
    }
    Broadcast<Map<PatternId, Holding>> habits =
        JavaSparkContext.fromSparkContext(fits.context()).broadcast(holding);
    return fits.keyBy(
            fit -> new ScheduleRows.Day(fit.trips().key().pattern(), fit.trips().key().dayType()))
        .cogroup(inForce, fits.getNumPartitions())
        .flatMap(
            day -> {
              List<TimetabledTrip> scheduled = new ArrayList<>();
              day._2()._2().forEach(scheduled::add);
              scheduled.sort(TimetabledTrip.BY_START);
              return Lazily.map(
                  day._2()._1().iterator(),
                  fit ->
                      fit.beside(
                          scheduled,
                          habits.value().getOrDefault(day._1().pattern(), Holding.NONE)));
            });
  }

  @Override
  public void close() {
    pooled.unpersist(false);
  }
}
