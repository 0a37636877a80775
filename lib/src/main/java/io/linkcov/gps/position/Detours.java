package io.linkcov.gps.position;

import io.linkcov.gps.way.StopOffsets;
import io.linkcov.gps.way.Way;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tells a detour from a jump. Both leave positions that are not in a drive, but a bus can really
 * have been at those of a detour. A detour past a stop is not the sum of the links that it goes
 * round.
 */
public final class Detours {
  /** One position alone must be this many metres out of the way, there and back. */
  private static final double LEAST_ALONE = 300;

  /** In metres a second. Off its route a bus is on side streets, so a faster step is a jump. */
  static final double TOP_SPEED = 20;

  /** With positions every second, a reflection off a building can last about this long. */
  private static final double LEAST_SECONDS = 30;

  private Detours() {}

  /** Takes the positions between two fixes, which the drive left out. */
  public static boolean between(Fix from, List<Position> others, Fix to, Way way) {
    Position last = from.position();
    double metres = 0;
    for (Position position : Stream.concat(others.stream(), Stream.of(to.position())).toList()) {
      double step = last.metresTo(position);
      if (step > TOP_SPEED * last.secondsTo(position) + StopOffsets.REACH) {
        return false;
      }
      metres += step;
      last = position;
    }
    long off = others.stream().filter(position -> way.spots(position.place()).isEmpty()).count();
    return from.position().secondsTo(to.position()) >= LEAST_SECONDS
        && (off > 1 || (off == 1 && metres - (to.along() - from.along()) > LEAST_ALONE));
  }
}
