package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.analysis.period.FitContext;
import io.linkcov.analysis.period.PeriodModel;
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
record FitInput(
    FitPlan plan,
    StopPattern pattern,
    List<AlignedTrip> trips,
    PooledFit pooled,
    CityStreets streets) {
  private static final int NET_DRAWS = 800;

  List<Observation> observations() {
    return trips.stream().map(AlignedTrip::observation).toList();
  }

  List<AlignedTrip> ownTrips() {
    return trips.stream().filter(trip -> !trip.borrowed()).toList();
  }

  List<Observation> ownObservations() {
    return ownTrips().stream().map(AlignedTrip::observation).toList();
  }

  Fit start(FitSettings settings) {
    return context().start(settings.model(plan.key(), plan.links()), observations());
  }

  /**
   * The same model, fitted to the times without holds, on a pattern that has any. Only its mean of
   * Σ is used, which one chain gives.
   */
  Optional<PeriodModel> netModel(FitSettings settings) {
    return Optional.ofNullable(pooled.netContext())
        .flatMap(
            net -> {
              List<Observation> times =
                  trips.stream().map(trip -> trip.net().observation()).toList();
              return plan.ownTrips() < settings.minTrips()
                  ? PeriodModel.ofPrior(net, times)
                  : Optional.of(
                      net.quickModel(settings.model(plan.key(), plan.links()), NET_DRAWS, times));
            });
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
