package io.linkcov.model;

import io.linkcov.sweep.Cohorts;
import io.linkcov.sweep.NormalInverseWishart;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** A fit's trips as residuals, with the prior that they are measured from. */
record CentredTrips(NormalInverseWishart prior, List<Residual> trips) {
  static CentredTrips of(int links, List<Observation> observations, PriorSettings settings) {
    List<Observation> all = observations.stream().filter(trip -> !trip.spans().isEmpty()).toList();
    if (all.isEmpty()) {
      throw new IllegalArgumentException("a fit needs at least one measured span");
    }
    for (Observation trip : all) {
      Span last = trip.spans().get(trip.spans().size() - 1);
      if (last.lastLink() > links) {
        throw new IllegalArgumentException(last + " lies beyond the route's " + links + " links");
      }
    }
    List<Observation> leading =
        all.stream().filter(trip -> settings.sharedMean() || !trip.borrowed()).toList();
    double[] centres = LinkScales.centres(links, leading, all);
    List<Residual> residuals = new ArrayList<>(about(centres, leading));
    List<Donor> donors =
        all.stream()
            .filter(trip -> trip.borrowed() && !settings.sharedMean())
            .collect(
                Collectors.groupingBy(
                    trip -> trip.donor().orElseThrow(), LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(Donor::new)
            .toList();
    List<Residual> lent = donors.stream().flatMap(donor -> donor.centred().stream()).toList();
    double[] variances = LinkScales.variances(centres, residuals, lent, settings.minSd());
    Squares own = Squares.of(links, residuals, false);
    for (Donor donor : donors) {
      // A single link tells only of that link's spread, which enough own trips already give.
      donor.scaledTo(variances).stream()
          .filter(
              trip ->
                  trip.spans().size() > 1
                      || own.counts()[trip.spans().get(0).firstLink() - 1] < Donor.PRIOR_TRIPS)
          .forEach(residuals::add);
    }
    return new CentredTrips(
        new NormalInverseWishart(
            centres, settings.meanWeight(), variances, links + settings.extraDegrees()),
        residuals);
  }

  /** Trips that follow the mean, less the given centres. */
  private static List<Residual> about(double[] centres, List<Observation> trips) {
    List<Residual> residuals = new ArrayList<>();
    for (Observation trip : trips) {
      List<Span> spans = new ArrayList<>();
      for (Span span : trip.spans()) {
        double rest = span.seconds();
        for (int link = span.firstLink(); link <= span.lastLink(); link++) {
          rest -= centres[link - 1];
        }
        spans.add(span.withSeconds(rest));
      }
      residuals.add(new Residual(spans, true));
    }
    return residuals;
  }

  /** The fit before its first sweep. */
  Fit start(SamplerSettings settings, long seed) {
    Cohorts cohorts = new Cohorts(links(), trips.stream().map(Residual::recording).toList());
    return new Fit(new Sampler(this, cohorts, settings, seed), cohorts.blocks());
  }

  int links() {
    return prior.links();
  }
}
