package io.linkcov.gps.traversal;

import io.linkcov.gps.position.Fix;
import io.linkcov.gps.way.StopOffsets;
import io.linkcov.gps.way.Way;
import io.linkcov.numeric.RobustSpread;
import java.util.List;

/**
 * A feed may draw a terminus at the station's far end, where no bus goes. A bus that ends its drive
 * standing just short of the last stop has arrived there, and likewise one that starts just past
 * the first.
 */
final class TerminusStands {
  /** In metres along the way: the length of a bus station. */
  private static final double NEAR = 100;

  /** A bus on the move, even in a queue, covers this many metres between two positions. */
  private static final double STILL = 20;

  private static final double LEAST_SECONDS = 15;

  private TerminusStands() {}

  static Traversal moved(Traversal drive) {
    StopOffsets marks = drive.marks();
    List<Fix> fixes = drive.fixes();
    int last = marks.links();
    if (fixes.stream().noneMatch(fix -> drive.marks().atEnd(fix.along()))) {
      double stand = stand(fixes, drive.last());
      if (marks.alongs()[last] - stand <= NEAR
          && stand - marks.alongs()[last - 1] >= Way.LEAST_APART) {
        marks = marks.moving(last, stand);
      }
    }
    if (fixes.stream().noneMatch(fix -> drive.marks().atStart(fix.along()))) {
      double stand = stand(fixes, drive.first());
      if (stand - marks.alongs()[0] <= NEAR && marks.alongs()[1] - stand >= Way.LEAST_APART) {
        marks = marks.moving(0, stand);
      }
    }
    return drive.with(marks);
  }

  /** Where the bus stood at one end of its drive, or NaN if it did not. */
  private static double stand(List<Fix> fixes, Fix end) {
    List<Fix> there =
        fixes.stream().filter(fix -> Math.abs(fix.along() - end.along()) <= STILL).toList();
    return there.get(0).position().secondsTo(there.get(there.size() - 1).position()) < LEAST_SECONDS
        ? Double.NaN
        : RobustSpread.median(there.stream().mapToDouble(Fix::along).toArray());
  }
}
