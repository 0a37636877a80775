package io.linkcov.jobs.estimate;

import io.linkcov.align.AlignedTrip;
import io.linkcov.jobs.settings.FitSettings;
import io.linkcov.model.Fit;
import io.linkcov.model.Observation;
import io.linkcov.pattern.StopPattern;
import java.util.List;

/** One fit's trips, in an order that does not depend on how they were stored. */
record FitInput(FitPlan plan, StopPattern pattern, List<AlignedTrip> trips) {
  List<Observation> observations() {
    return trips.stream().map(AlignedTrip::observation).toList();
  }

  List<AlignedTrip> ownTrips() {
    return trips.stream().filter(trip -> !trip.borrowed()).toList();
  }

  Fit start(FitSettings settings) {
    return settings.model(plan.key(), plan.links()).start(observations());
  }
}
