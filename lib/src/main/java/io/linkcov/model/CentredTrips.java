package io.linkcov.model;

import io.linkcov.model.settings.PriorSettings;
import io.linkcov.model.settings.SamplerSettings;
import io.linkcov.model.sweep.Cohorts;
import io.linkcov.model.sweep.CollapsedMeanStep;
import io.linkcov.model.sweep.NormalInverseWishart;
import io.linkcov.model.sweep.Recording;
import io.linkcov.numeric.Loops;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * A fit's trips as residuals, with the prior of equations 5 and 6 that they are measured from.
 *
 * @param scaleTrips how many trips each link's variance really rests on, for {@link
 *     ScaleUncertainty}. The paper's prior does without.
 */
record CentredTrips(
    NormalInverseWishart prior,
    List<Residual> trips,
    Optional<double[]> scaleTrips,
    Optional<PooledPrior> pooled) {
  /**
   * A link that no own trip measures alone has its centre from donors, sums or other periods, which
   * is taken to be worth this many trips: routes and periods differ by up to about 0.7 sd.
   */
  private static final double INDIRECT_CENTRE_TRIPS = 2;

  static CentredTrips of(
      int links,
      List<Observation> observations,
      PriorSettings settings,
      Optional<PooledPrior> pooled) {
    List<Observation> all = checked(links, observations);
    List<Observation> leading =
        all.stream().filter(trip -> settings.sharedMean() || !trip.borrowed()).toList();
    double[] centres = LinkCentres.of(links, leading, all, pooled.map(PooledPrior::scales));
    List<Residual> residuals = Residual.about(centres, leading);

    List<Donor> donors = settings.sharedMean() ? List.of() : Donor.of(all);
    List<Residual> lent = donors.stream().flatMap(donor -> donor.centred().stream()).toList();
    LinkScales alone = LinkVariances.alone(centres, residuals, lent, settings);
    LinkScales scales =
        pooled
            .map(pool -> LinkVariances.pooled(alone, residuals, pool, settings.minSd()))
            .orElse(alone);

    int[] measured = SumsOfSquares.of(links, residuals, false).counts();
    // A single link slows the chains, and tells only of a spread that enough own trips give too.
    IntPredicate thin =
        link -> measured[link] < Math.max(LinkVariances.GUESS_TRIPS, scales.trips()[link] / 3);
    for (Donor donor : donors) {
      donor.scaledTo(scales.variances()).stream()
          .filter(trip -> trip.spans().size() > 1 || thin.test(trip.spans().get(0).firstLink() - 1))
          .forEach(residuals::add);
    }
    return new CentredTrips(
        prior(scales, measured, settings, pooled),
        residuals,
        settings.flatMean() ? Optional.of(scales.trips()) : Optional.empty(),
        pooled);
  }

  private static List<Observation> checked(int links, List<Observation> observations) {
    List<Observation> all = observations.stream().filter(trip -> !trip.spans().isEmpty()).toList();
    if (all.isEmpty()) {
      throw new IllegalArgumentException("a fit needs at least one measured span");
    }
    all.forEach(trip -> trip.checkWithin(links));
    return all;
  }

  /** A pooled prior worth k trips has Ψ₀ = k·DRD and ν₀ = n + 1 + k, so that its mean is DRD. */
  private static NormalInverseWishart prior(
      LinkScales scales, int[] measured, PriorSettings settings, Optional<PooledPrior> pooled) {
    int links = measured.length;
    double[] variances = scales.variances();
    double trips = pooled.map(PooledPrior::trips).orElse(settings.extraDegrees() - 1);
    double[][] scale = Loops.square(links);
    double[] meanPrecisions = new double[links];
    for (int a = 0; a < links; a++) {
      scale[a][a] = variances[a];
      for (int b = 0; pooled.isPresent() && b < links; b++) {
        scale[a][b] =
            trips * Math.sqrt(variances[a] * variances[b]) * pooled.get().correlation()[a][b];
      }
      meanPrecisions[a] =
          settings.flatMean() && measured[a] == 0 ? INDIRECT_CENTRE_TRIPS / variances[a] : 0;
    }
    double degrees = links + (pooled.isPresent() ? 1 + trips : settings.extraDegrees());
    return new NormalInverseWishart(
        scales.centres(), settings.meanWeight(), meanPrecisions, variances, scale, degrees);
  }

  /** The fit before its first sweep. */
  Fit start(SamplerSettings settings, long seed) {
    Incidents incidents =
        scaleTrips.isPresent()
            ? Incidents.of(trips, prior.variances(), prior.trips())
            : Incidents.none(links(), trips);
    List<Recording> recordings = incidents.trips().stream().map(Residual::recording).toList();
    Cohorts cohorts = new Cohorts(links(), recordings);
    return new Fit(
        new Sampler(
            this, incidents, cohorts, CollapsedMeanStep.of(links(), recordings), settings, seed),
        cohorts.blocks());
  }

  int links() {
    return prior.links();
  }
}
