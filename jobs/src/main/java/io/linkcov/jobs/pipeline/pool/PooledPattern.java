package io.linkcov.jobs.pipeline.pool;

import io.linkcov.analysis.context.FitContext;
import io.linkcov.analysis.context.LinkProfile;
import io.linkcov.analysis.context.PatternContext;
import io.linkcov.analysis.traffic.TrafficRegression;
import io.linkcov.jobs.platform.spark.Groups;
import io.linkcov.model.LinkModel;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** All that the pool makes of one pattern. */
record PooledPattern(
    PatternId id, TrafficRegression lessons, List<LinkProfile> profiles, List<PooledFit> fits)
    implements Serializable {

  /** A pattern that cannot be pooled fails its own fits, and leaves the city's standing. */
  static PooledPattern of(
      StopPattern pattern, List<AlignedTrip> trips, Predicate<FitKey> wanted, boolean pooled) {
    TrafficRegression lessons = TrafficRegression.none();
    List<LinkProfile> profiles = List.of();
    Map<FitKey, FitContext> contexts = Map.of();
    String failure = null;
    try {
      LinkModel.checkLinks(pattern.links());
      PatternContext context = new PatternContext(pattern.links(), trips);
      lessons = context.lessons();
      profiles = context.profiles();
      contexts = context.ofFits(wanted, pooled);
    } catch (RuntimeException e) {
      failure = Objects.requireNonNullElse(e.getMessage(), e.toString());
    }
    List<PooledFit> fits = new ArrayList<>();
    for (Iterator<List<AlignedTrip>> each = Groups.of(trips.iterator(), AlignedTrip::key);
        each.hasNext(); ) {
      List<AlignedTrip> ofFit = each.next();
      FitKey key = ofFit.get(0).key();
      if (wanted.test(key)) {
        fits.add(new PooledFit(PackedTrips.of(ofFit), contexts.get(key), failure, List.of()));
      }
    }
    return new PooledPattern(pattern.id(), lessons, profiles, fits);
  }
}
