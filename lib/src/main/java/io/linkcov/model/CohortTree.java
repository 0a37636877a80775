package io.linkcov.model;

import java.io.Serializable;
import java.util.List;

/**
 * A fit's cohorts.
 *
 * @param all children before their parents, so that the whole route is last
 * @param blocks how many blocks they have between them
 */
record CohortTree(List<Cohort> all, int blocks) implements Serializable {
  /** The prior ties the cohorts together about as firmly as this many trips. */
  private static final double PRIOR_TRIPS = 3;

  Cohort root() {
    return all.get(all.size() - 1);
  }

  /** The share of the trips that are not extended to the whole route as a cohort. */
  double measuredShare() {
    int extended = root().children().stream().mapToInt(child -> child.cohort.trips()).sum();
    return 1 - extended / (root().trips() + PRIOR_TRIPS);
  }
}
