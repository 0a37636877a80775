package io.linkcov.model;

import java.io.Serializable;
import java.util.List;

/**
 * A fit's cohorts.
 *
 * @param all children before their parents, so that the whole route is last
 * @param blocks how many blocks they have between them
 * @param looseUnknowns how many values the blocks draw in a sweep
 */
record CohortTree(List<Cohort> all, Spine spine, int blocks, long looseUnknowns)
    implements Serializable {
  /**
   * Relaxing the blocks sends their unknowns out and back each sweep, so only a small fit does it.
   */
  private static final int MOST_RELAXED_UNKNOWNS = 100_000;

  /** With fewer unknowns than this share of the link times, blocks mix well as they are. */
  private static final double RAGGED_SHARE = 0.15;

  /** How the cohorts and Σ are redrawn. */
  Relaxation relaxation() {
    return Relaxation.forMeasuredShare(Math.min(measuredShare(), looseShare()));
  }

  /** How the blocks' unknowns are redrawn. */
  Relaxation blockRelaxation() {
    return looseUnknowns > MOST_RELAXED_UNKNOWNS
        ? Relaxation.NONE
        : Relaxation.forMeasuredShare(looseShare());
  }

  /** The same for the trips that are imputed one by one. */
  private double looseShare() {
    int links = root().layout().size();
    double unknown = (double) looseUnknowns / root().trips() / links;
    if (unknown < RAGGED_SHARE) {
      return 1;
    }
    return share(
        root().trips() * (1 - unknown) * (1 - unknown),
        links,
        root().trips() * unknown * (2 - unknown));
  }

  private static double share(double measuredTrips, int links, double imputedTrips) {
    double surplus = Math.max(0, Math.sqrt(measuredTrips) - Math.sqrt(links));
    return (1 + surplus * surplus) / (1 + surplus * surplus + imputedTrips);
  }

  Cohort root() {
    return all.get(all.size() - 1);
  }

  /**
   * Roughly the share of the information that is measured, in the direction where it is least. The
   * least that m trips tell of d links is (√m − √d)², by the Marchenko–Pastur law, and the prior
   * adds 1.
   */
  private double measuredShare() {
    double least = 1;
    for (int depth = 0; depth < spine.cohorts().size(); depth++) {
      int extended = 0;

      for (Extension child : spine.cohorts().get(depth).children()) {
        extended += spine.holds(child.cohort) ? 0 : child.cohort.trips();
      }
      least = Math.min(least, share(spine.tripsTo(depth) - extended, spine.links(depth), extended));
    }
    return least;
  }
}
