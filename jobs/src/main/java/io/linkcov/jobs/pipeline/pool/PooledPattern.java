package io.linkcov.jobs.pipeline.pool;

import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.analysis.period.FitContext;
import io.linkcov.analysis.period.LinkProfile;
import io.linkcov.analysis.period.PatternModel;
import io.linkcov.analysis.traffic.TrafficRegression;
import io.linkcov.jobs.pipeline.packed.PackedTrips;
import io.linkcov.jobs.platform.settings.FitSettings;
import io.linkcov.jobs.platform.spark.Groups;
import io.linkcov.model.LinkModel;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.running.PatternDay;
import io.linkcov.timetable.schedule.TripExtents;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** All that the pool makes of one pattern. */
record PooledPattern(
    PatternId id, TrafficRegression regression, List<LinkProfile> profiles, List<PooledFit> fits)
    implements Serializable {
  /** A pattern that cannot be pooled fails its own fits, and leaves the city's standing. */
  static PooledPattern of(
      StopPattern pattern,
      List<AlignedTrip> trips,
      Predicate<FitKey> wanted,
      FitSettings settings) {
    List<List<AlignedTrip>> periods = new ArrayList<>();
    Groups.of(trips.iterator(), AlignedTrip::key).forEachRemaining(periods::add);
    TrafficRegression regression = TrafficRegression.none();
    List<LinkProfile> profiles = List.of();
    List<Optional<FitContext>> contexts = Collections.nCopies(periods.size(), Optional.empty());
    List<Optional<FitContext>> net = contexts;
    String failure = null;
    try {
      LinkModel.checkLinks(pattern.links());
      PatternModel model =
          new PatternModel(
              pattern.links(), trips.stream().map(DatedTrip::of).toList(), settings.withClock());
      regression = model.trafficRegression();
      contexts = model.contexts(settings.pooled());
      profiles = model.profiles(contexts);
      if (settings.withClock()
          && trips.stream().anyMatch(trip -> !trip.borrowed() && trip.held())
          && trips.stream().map(AlignedTrip::key).anyMatch(wanted)) {
        net =
            new PatternModel(
                    pattern.links(),
                    trips.stream().map(AlignedTrip::net).map(DatedTrip::of).toList(),
                    true)
                .contexts(settings.pooled());
      }
    } catch (RuntimeException e) {
      failure = Objects.requireNonNullElse(e.getMessage(), e.toString());
    }
    Map<String, PatternDay> services = new HashMap<>();
    List<PooledFit> fits = new ArrayList<>();
    for (int period = 0; period < periods.size(); period++) {
      if (wanted.test(periods.get(period).get(0).key())) {
        fits.add(
            new PooledFit(
                PackedTrips.of(periods.get(period)),
                contexts.get(period).orElse(null),
                net.get(period).orElse(null),
                failure,
                services.computeIfAbsent(
                    periods.get(period).get(0).key().dayType(),
                    type -> service(pattern, trips, type))));
      }
    }
    return new PooledPattern(pattern.id(), regression, profiles, fits);
  }

  private static PatternDay service(StopPattern pattern, List<AlignedTrip> trips, String dayType) {
    List<AlignedTrip> own =
        trips.stream()
            .filter(trip -> !trip.borrowed() && trip.key().dayType().equals(dayType))
            .toList();
    return new PatternDay(
        own.stream().map(AlignedTrip::serviceDate).collect(Collectors.toCollection(TreeSet::new)),
        TripExtents.of(pattern.links(), own),
        List.of(),
        Holding.NONE);
  }
}
