package io.linkcov.jobs.pipeline.fit;

import io.linkcov.analysis.period.FitContext;
import io.linkcov.jobs.pipeline.pool.PooledFit;
import io.linkcov.jobs.platform.settings.FitSettings;
import io.linkcov.model.Fit;
import io.linkcov.model.Observation;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.pattern.StopPattern;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** One fit's trips, in an order that does not depend on how they were stored. */
public record FitInput(
    FitPlan plan,
    StopPattern pattern,
    List<AlignedTrip> trips,
    PooledFit pooled,
    CityStreets streets) {

  List<Observation> observations() {
    return trips.stream().map(AlignedTrip::observation).toList();
  }

  List<AlignedTrip> ownTrips() {
    return trips.stream().filter(trip -> !trip.borrowed()).toList();
  }

  List<Observation> ownObservations() {
    return ownTrips().stream().map(AlignedTrip::observation).toList();
  }

  public Fit start(FitSettings settings) {
    return context().start(settings.model(plan.key(), plan.links()), observations());
  }

  /** The times without holds. */
  List<Observation> netObservations() {
    return trips.stream().map(trip -> trip.net().observation()).toList();
  }

  /** Their context, on a pattern that has any holds. */
  Optional<FitContext> netContext() {
    return Optional.ofNullable(pooled.netContext());
  }

  /** Throws where the pattern could not be pooled. */
  FitContext context() {
    FitContext context = pooled.context();
    if (context == null) {
      throw new IllegalStateException(
          Objects.requireNonNullElse(pooled.failure(), "it has no trip of its own"));
    }
    return context;
  }
}
