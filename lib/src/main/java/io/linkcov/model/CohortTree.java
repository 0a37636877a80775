package io.linkcov.model;

import java.io.Serializable;
import java.util.List;

/**
 * A fit's cohorts.
 *
 * @param all children before their parents, so that the whole route is last
 * @param blocks how many blocks they have between them
 */
record CohortTree(List<Cohort> all, Spine spine, int blocks) implements Serializable {
  Cohort root() {
    return all.get(all.size() - 1);
  }

  /**
   * Roughly the share of the information that is measured, in the direction where it is least. The
   * least that m trips tell of d links is (√m − √d)², by the Marchenko–Pastur law, and the prior
   * adds 1.
   */
  double measuredShare() {
    double least = 1;
    for (int depth = 0; depth < spine.cohorts().size(); depth++) {
      int extended = 0;

      for (Extension child : spine.cohorts().get(depth).children()) {
        extended += spine.holds(child.cohort) ? 0 : child.cohort.trips();
      }
      double surplus =
          Math.max(0, Math.sqrt(spine.tripsTo(depth) - extended) - Math.sqrt(spine.links(depth)));
      double measured = 1 + surplus * surplus;
      least = Math.min(least, measured / (measured + extended));
    }
    return least;
  }
}
