package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.pipeline.packed.PackedTrips;
import io.linkcov.jobs.pipeline.packed.RouteTrips;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Groups;
import io.linkcov.jobs.platform.spark.Lazily;
import io.linkcov.jobs.platform.spark.NoticeAccumulator;
import io.linkcov.jobs.store.ObservationRows;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.Aligner;
import io.linkcov.trips.align.ExcludedDates;
import io.linkcov.trips.align.Screening;
import io.linkcov.trips.check.PeriodSummary;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;

/** Aligns trips to patterns, and screens each pattern's trips against each other. */
final class Observations {
  private static final Comparator<AlignedTrip> BY_PERIOD =
      Comparator.<AlignedTrip, String>comparing(trip -> trip.key().period())
          .thenComparing(AlignedTrip.ORDER);

  /** What was written of one pattern. It has no periods where nothing was kept. */
  record Written(
      PatternId pattern,
      long ownTrips,
      List<PeriodSummary> periods,
      Set<LocalDate> unusual,
      Notices notices)
      implements Serializable {}

  private Observations() {}

  /** Writes {@code observations}, with each route in one task. */
  static List<Written> write(
      Cluster cluster,
      Run run,
      JavaRDD<RouteTrips> routes,
      Aligner aligner,
      ExcludedDates excluded,
      NoticeAccumulator tally) {
    Broadcast<Aligner> shared = cluster.context().broadcast(aligner);
    TripRules rules = aligner.rules();
    JavaRDD<Iterable<PackedTrips>> byTarget =
        tally
            .flatMap(
                routes,
                (route, notices) ->
                    PackedTrips.byFit(
                        Lazily.flatMap(
                            route.iterator(),
                            trip -> align(trip, shared.value(), excluded, notices).iterator(),
                            () -> {})))
            .groupBy(trips -> trips.key().pattern().routeId(), routes.getNumPartitions())
            .values();
    CollectionAccumulator<Written> written =
        cluster.session().sparkContext().collectionAccumulator();
    run.tables(cluster)
        .write(
            Table.OBSERVATIONS,
            byTarget
                .flatMap(route -> byPattern(route).iterator())
                .flatMap(pattern -> screen(pattern, rules, written).iterator())
                .map(ObservationRows::row));
    // A task that Spark ran again may have told of its patterns twice.
    SortedMap<PatternId, Written> once = new TreeMap<>();
    written.value().forEach(pattern -> once.put(pattern.pattern, pattern));
    return List.copyOf(once.values());
  }

  private static Collection<List<PackedTrips>> byPattern(Iterable<PackedTrips> route) {
    SortedMap<PatternId, List<PackedTrips>> patterns = new TreeMap<>();
    route.forEach(
        trips ->
            patterns.computeIfAbsent(trips.key().pattern(), any -> new ArrayList<>()).add(trips));
    return patterns.values();
  }

  private static List<AlignedTrip> align(
      Trip trip, Aligner aligner, ExcludedDates excluded, Notices notices) {
    if (excluded.contains(trip.serviceDate())) {
      trip.setAside(NoticeCode.EXCLUDED_DATE, notices);
      return List.of();
    }
    return aligner.align(trip, notices);
  }

  private static List<AlignedTrip> screen(
      List<PackedTrips> pattern, TripRules rules, CollectionAccumulator<Written> written) {
    Notices notices = new Notices();
    List<AlignedTrip> all =
        pattern.stream().flatMap(trips -> trips.unpack().stream()).sorted(BY_PERIOD).toList();
    Set<LocalDate> unusual = Screening.unusualDays(all, rules, notices);
    List<AlignedTrip> kept = Screening.screen(all, unusual, rules, notices);

    List<PeriodSummary> periods = new ArrayList<>();
    Groups.of(kept.iterator(), trip -> trip.key().period())
        .forEachRemaining(period -> periods.add(PeriodSummary.of(period)));
    written.add(
        new Written(
            pattern.get(0).key().pattern(),
            kept.stream().filter(trip -> !trip.borrowed()).count(),
            periods,
            unusual,
            notices));
    return kept;
  }
}
