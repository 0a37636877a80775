package io.linkcov.model;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Trips that are completed on the same spans, and go on from there as one scatter matrix. Cohorts
 * form a tree whose root is the whole route.
 *
 * @param number its place in the fit's list of cohorts, where children come before their parent
 * @param trips how many trips it holds, with those of its children
 * @param measured the moments of the trips that measure exactly its spans
 * @param blocks the numbers of the blocks that complete its other trips one by one
 * @param children how each smaller cohort is extended to this one's links
 */
record Cohort(
    int number,
    Layout layout,
    int trips,
    Moments measured,
    List<Integer> blocks,
    List<Extension> children)
    implements Serializable {

  /** Its moments in one sweep, without its children's. Blocks are added in a fixed order. */
  Moments moments(List<Moments> imputed) {
    Moments total = measured;
    for (int block : blocks) {
      total = total.plus(imputed.get(block));
    }
    return total;
  }

  /** The child with the most trips among those that measure a plain stretch. */
  Optional<Cohort> largestStretch() {
    return children.stream()
        .map(child -> child.cohort)
        .filter(child -> child.layout.isStretch())
        .max(Comparator.comparingInt(Cohort::trips));
  }
}
