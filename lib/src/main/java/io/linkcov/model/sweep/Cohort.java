package io.linkcov.model.sweep;

import java.io.Serializable;
import java.util.List;

/**
 * Trips that have the same G of equation 8, or are completed one by one until they have. From there
 * on they are one scatter matrix, since equation 11 needs nothing else of them.
 *
 * @param number its place in the fit's list of cohorts
 * @param trips how many trips it holds, with those of its children
 * @param measured the moments of the trips that measure exactly its spans
 * @param blocks the numbers of the blocks that complete its other trips one by one
 * @param children how smaller cohorts are extended to this one's links, to go on with it
 */
record Cohort(
    int number,
    Layout layout,
    int trips,
    Moments measured,
    List<Integer> blocks,
    List<CohortImputation> children)
    implements Serializable {

  /** Its moments in one sweep, without its children's. Blocks are added in a fixed order. */
  Moments moments(List<Moments> imputed) {
    Moments total = measured;
    for (int block : blocks) {
      total = total.plus(imputed.get(block));
    }
    return total;
  }

  Cohort withoutChildren() {
    int own = trips - children.stream().mapToInt(child -> child.cohort.trips()).sum();
    return new Cohort(number, layout, own, measured, blocks, List.of());
  }
}
