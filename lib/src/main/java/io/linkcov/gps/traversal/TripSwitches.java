package io.linkcov.gps.traversal;

import io.linkcov.gps.position.MapMatching;
import io.linkcov.gps.position.Position;
import io.linkcov.gps.position.Trail;
import io.linkcov.gps.way.StopOffsets;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * A trip id may change before the bus has reached its last stop, or after it has left its first. A
 * drive that lacks an end takes it from the vehicle's other positions, but never from those in
 * which another drive moves.
 */
final class TripSwitches {
  /** A bus that goes on along the route for longer, without the id, may be running empty. */
  private static final long MOST_MILLIS = Duration.ofMinutes(5).toMillis();

  private TripSwitches() {}

  /** Takes all of a shift's positions and drives, by time. */
  static List<Traversal> mend(List<Traversal> drives, List<Position> positions, Notices notices) {
    List<Traversal> mended = new ArrayList<>();
    for (int i = 0; i < drives.size(); i++) {
      Traversal drive = drives.get(i);
      long start = drive.first().position().millis();
      long end = drive.last().position().millis();
      long from =
          drive.marks().atStart(drive.first().along())
              ? start
              : Math.max(
                  start - MOST_MILLIS, i == 0 ? Long.MIN_VALUE : stopsMoving(mended.get(i - 1)));
      long to =
          drive.marks().atEnd(drive.last().along())
              ? end
              : Math.min(
                  end + MOST_MILLIS,
                  i + 1 == drives.size() ? Long.MAX_VALUE : startsMoving(drives.get(i + 1)));
      Traversal longer =
          from < start || to > end
              ? extended(
                  drive, between(positions, from, start), between(positions, end + 1, to + 1))
              : drive;
      if (longer.stops() > drive.stops()
          && longer.fixes().stream()
              .anyMatch(fix -> !fix.position().tripId().equals(drive.named().tripId()))) {
        notices.add(
            NoticeCode.TRIP_ID_SWITCH,
            drive.choice().trip().route().routeId(),
            1,
            drive.named().origin(),
            "trip " + drive.named().tripId());
      }
      mended.add(longer);
    }
    return mended;
  }

  private static Traversal extended(Traversal drive, List<Position> before, List<Position> after) {
    if (before.isEmpty() && after.isEmpty()) {
      return drive;
    }
    List<Position> all = new ArrayList<>(before);
    drive.fixes().forEach(fix -> all.add(fix.position()));
    all.addAll(after);
    return new MapMatching(drive.choice().way(), all)
        .best(0, all.size())
        .filter(chain -> chain.from() <= before.size() && chain.to() >= all.size() - after.size())
        .map(chain -> drive.with(chain.fixes()))
        .orElse(drive);
  }

  private static List<Position> between(List<Position> positions, long from, long to) {
    return from >= to
        ? List.of()
        : positions.subList(Trail.firstFrom(positions, from), Trail.firstFrom(positions, to));
  }

  private static long stopsMoving(Traversal drive) {
    return drive.fixes().stream()
        .filter(
            fix ->
                drive.marks().atEnd(fix.along())
                    || fix.along() >= drive.last().along() - 2 * StopOffsets.REACH)
        .findFirst()
        .orElseThrow()
        .position()
        .millis();
  }

  static long startsMoving(Traversal drive) {
    return drive.fixes().stream()
        .filter(
            fix ->
                drive.marks().atStart(fix.along())
                    || fix.along() <= drive.first().along() + 2 * StopOffsets.REACH)
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .position()
        .millis();
  }
}
