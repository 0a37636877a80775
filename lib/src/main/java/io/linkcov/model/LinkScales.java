package io.linkcov.model;

import io.linkcov.Internal;
import io.linkcov.model.settings.PriorSettings;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Each link's centre and variance, which put the paper's standard prior (equations 5 and 6, with μ₀
 * = 0 and Ψ₀ = I) on the scale of seconds. Links count from 0.
 *
 * @param trips how many trips' worth each variance rests on. It is 0 for a link that no trip
 *     covers.
 */
@Internal
public record LinkScales(double[] centres, double[] variances, double[] trips)
    implements Serializable {
  /**
   * In a pool, a trip that covers a link but is not the route's own on it alone counts this much.
   */
  private static final double INDIRECT_TRIP = 0.02;

  /** Of links that no trip covers. */
  public static LinkScales unknown(int links) {
    return new LinkScales(new double[links], new double[links], new double[links]);
  }

  /** One period's, for a pool. Those of links that the route's own trips measure count most. */
  public static LinkScales of(int links, List<Observation> trips) {
    List<Observation> own = trips.stream().filter(trip -> !trip.borrowed()).toList();
    LinkScales direct = own.size() > 1 ? ofOneRoute(links, own) : ofOneRoute(links, trips);
    double[] alone = covering(links, own, false);
    double[] covered = covering(links, own, true);
    double[] any = covering(links, trips, true);
    LinkScales indirect =
        Arrays.stream(covered).anyMatch(count -> count < 2) ? ofOneRoute(links, trips) : direct;
    LinkScales scales = unknown(links);
    for (int link = 0; link < links; link++) {
      LinkScales source = covered[link] < 2 ? indirect : direct;
      scales.centres[link] = source.centres[link];
      scales.variances[link] = source.variances[link];
      scales.trips[link] =
          Math.max(0, alone[link] - 1) + INDIRECT_TRIP * Math.min(any[link], 1 / INDIRECT_TRIP);
    }
    return scales;
  }

  private static double[] covering(int links, List<Observation> trips, boolean inSumsToo) {
    double[] counts = new double[links];
    for (Observation trip : trips) {
      for (Span span : trip.spans()) {
        for (int link = span.firstLink() - 1;
            (inSumsToo || !span.ragged()) && link < span.lastLink();
            link++) {
          counts[link]++;
        }
      }
    }
    return counts;
  }

  /** Of trips that all have the same means. */
  public static LinkScales ofOneRoute(int links, List<Observation> trips) {
    double[] centres = LinkCentres.of(links, trips, trips, Optional.empty());
    return LinkVariances.alone(
        centres, Residual.about(centres, trips), List.of(), PriorSettings.DEFAULT);
  }

  /** The variances at which a fit's sampler is centred, and to which it scales its donors. */
  public static double[] priorVariances(
      int links, List<Observation> trips, @Nullable PooledPrior pooled) {
    return CentredTrips.of(links, trips, PriorSettings.DEFAULT, Optional.ofNullable(pooled))
        .prior()
        .variances();
  }

  /** Several periods' together, each weighed by its trips. */
  public static LinkScales average(int links, List<LinkScales> periods) {
    LinkScales total = unknown(links);
    for (LinkScales period : periods) {
      for (int link = 0; link < links; link++) {
        total.trips[link] += period.trips[link];
        double share = period.trips[link] > 0 ? period.trips[link] / total.trips[link] : 0;
        total.centres[link] += share * (period.centres[link] - total.centres[link]);
        total.variances[link] += share * (period.variances[link] - total.variances[link]);
      }
    }
    return total;
  }

  /** Whether any trip covers the link. */
  public boolean knows(int link) {
    return trips[link] > 0;
  }
}
