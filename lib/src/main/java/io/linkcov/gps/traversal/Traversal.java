package io.linkcov.gps.traversal;

import io.linkcov.gps.position.Fix;
import io.linkcov.gps.position.Position;
import io.linkcov.gps.way.StopOffsets;
import io.linkcov.gps.way.Ways;
import java.util.List;

/**
 * One pass of a bus along a way.
 *
 * @param named a position with the ids that it was driven under
 * @param scheduled whether its trip id gave the way, and not its route
 * @param marks the way's stops, with each terminus where this bus stood
 * @param fixes by time
 */
record Traversal(
    Position named, Ways.Choice choice, boolean scheduled, StopOffsets marks, List<Fix> fixes) {
  Traversal(Position named, Ways.Choice choice, boolean scheduled, List<Fix> fixes) {
    this(named, choice, scheduled, choice.way().marks(), fixes);
  }

  Traversal with(StopOffsets moved) {
    return new Traversal(named, choice, scheduled, moved, fixes);
  }

  Fix first() {
    return fixes.get(0);
  }

  Fix last() {
    return fixes.get(fixes.size() - 1);
  }

  /** How many stops it left or reached. */
  int stops() {
    return marks().reached(last().along())
        - (marks().atStart(first().along()) ? 0 : marks().reached(first().along()));
  }

  Traversal with(List<Fix> others) {
    return new Traversal(named, choice, scheduled, marks, others);
  }
}
