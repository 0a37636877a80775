package io.linkcov.gps.timing;

import io.linkcov.gps.traversal.Track;
import io.linkcov.gps.way.StopOffsets;
import java.util.ArrayList;
import java.util.List;

/**
 * When a bus reached a stop, or left its first, as the two positions around that moment tell it.
 *
 * <p>Its error is taken to be that of a Brownian bridge: a bus's delay wanders like a random walk,
 * and is known at the two positions. With a and b the seconds to those, the error's variance is in
 * proportion to ab/(a + b). A position at a terminus tells nothing, since the bus may have waited
 * there for any time, and so counts as far away, unless {@link EndReports} says otherwise.
 *
 * @param position the number of the position after it in its track
 * @param share how far through the gap it lies, from 0 to 1
 * @param since a
 * @param until b
 * @param usual the usual seconds from the first stop to this one
 */
record Crossing(
    int stop, int position, double gap, double share, double since, double until, double usual) {
  /** In seconds: as good as never. */
  private static final double FAR_AWAY = 1e6;

  /** A larger bend, in seconds, is a hold-up that positions show well. It would drown the rest. */
  private static final double MOST_BEND = 180;

  /** Those of the stops that the bus can be followed past. */
  static List<Crossing> of(Track track, double[] clock, EndReports reported) {
    StopOffsets marks = track.marks();
    List<Crossing> crossings = new ArrayList<>();
    double before = marks.cell(track.alongs()[0]);
    int stop = before < 0 ? 0 : marks.reached(track.alongs()[0]);
    for (int i = 1; i < track.millis().length; i++) {
      double after = marks.cell(track.alongs()[i]);
      boolean atEnd = marks.atEnd(track.alongs()[i]);
      boolean started = before < 0 && !reported.departures();
      boolean ended = atEnd && !reported.arrivals();
      double pullingOut = before < 0 && !started ? PaceProfiles.edgeSeconds(0, marks, clock) : 0;
      double pullingIn =
          atEnd && !ended ? PaceProfiles.edgeSeconds(marks.links(), marks, clock) : 0;
      for (; stop <= marks.links() && edge(stop) <= after; stop++) {
        if (track.followedTo(i) && !(started && ended)) {
          double usual = clock[edge(stop)];
          double gap = track.gapBefore(i);
          double toStop = pullingOut + usual - at(clock, Math.max(0, before));
          double fromStop = pullingIn + at(clock, Math.min(after, edge(marks.links()))) - usual;
          if (!started && !atEnd && after == edge(stop) + StopOffsets.HALF_STAY) {
            // It was not yet at the stop a gap ago, so it cannot have stood there for long.
            fromStop = Math.min(fromStop, Math.max(gap - toStop, gap / 2));
          }
          // Next to a terminus, the gap holds an unknown wait as well as the drive.
          double scale =
              gap / Math.max(toStop + fromStop, started || ended ? gap : Double.MIN_NORMAL);
          double since = started ? gap - scale * fromStop : scale * toStop;

          crossings.add(
              new Crossing(
                  stop,
                  i,
                  gap,
                  since / gap,
                  started ? FAR_AWAY + since : since,
                  (ended ? FAR_AWAY : 0) + gap - since,
                  usual));
        }
      }
      before = after;
    }
    return crossings;
  }

  /** The cell at whose start a bus leaves the first stop, or reaches a later one. */
  static int edge(int stop) {
    return Math.max(0, stop * StopOffsets.CELLS - 1);
  }

  private static double at(double[] clock, double cell) {
    int whole = (int) cell;
    return clock[whole] + (cell - whole) * (clock[whole + 1] - clock[whole]);
  }

  /** The seconds after the track's first position. */
  double seconds(Track track) {
    return (track.millis()[position - 1] - track.millis()[0]) / 1000.0 + share * gap;
  }

  /**
   * Of its error with that of itself or a later one, for a walk whose variance grows by 1 a second.
   */
  double covariance(Crossing later) {
    return later.position == position ? since * later.until / (since + until) : 0;
  }

  double variance() {
    return covariance(this);
  }

  /** Whether the stops on both sides of one have a crossing too. */
  static boolean betweenNeighbours(List<Crossing> all, int i) {
    return i > 0 && i + 1 < all.size() && all.get(i + 1).stop - all.get(i - 1).stop == 2;
  }

  /** The delay of the link after it, less that of the link before. */
  double bend(Crossing before, Crossing after, Track track) {
    double bend =
        before.seconds(track)
            - before.usual
            - 2 * (seconds(track) - usual)
            + after.seconds(track)
            - after.usual;
    return Math.max(-MOST_BEND, Math.min(MOST_BEND, bend));
  }
}
