package io.linkcov.gps.way;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * The line from stop to stop, for a trip without a shape. The street may bend far from it, so a
 * point at the distances a and b from two stops lies the share a/(a + b) of the way between them.
 * That puts it at a stop only when it is near the stop.
 */
final class StopsLine implements Line {
  /** A street round two sides of a square is 1.41 times as long as the straight line. */
  private static final double MOST_WINDING = 1.6;

  private static final double SLACK_METRES = 120;

  /** Two links that both allow a point mostly agree this well on where it is. */
  private static final double SAME_SPOT_METRES = 60;

  private final Segments segments;

  StopsLine(List<Coordinate> stops) {
    segments = new Segments(stops, length -> (length + allowedExcess(length)) / 2);
  }

  /** By how much a + b may exceed the link's length. */
  private static double allowedExcess(double length) {
    return (MOST_WINDING - 1) * length + SLACK_METRES;
  }

  @Override
  public List<Projection> spots(Coordinate point) {
    List<Projection> spots = new ArrayList<>(2);
    int previous = -2;
    double previousExcess = 0;
    for (int i : segments.near(point)) {
      LineSegment link = segments.get(i);
      double from = link.p0.distance(point);
      double to = link.p1.distance(point);
      double excess = from + to - link.getLength();
      if (excess <= allowedExcess(link.getLength())) {
        Projection spot =
            new Projection(
                segments.along(i, from / (from + to)), excess / allowedExcess(link.getLength()));
        // A point that fits one link far better than the next is not on the next. Where both fit,
        // the route turns back.
        boolean rival =
            previous == i - 1
                && (Math.abs(excess - previousExcess) > SAME_SPOT_METRES
                    || spot.along() - spots.get(spots.size() - 1).along() < SAME_SPOT_METRES);
        if (!rival) {
          spots.add(spot);
        } else if (excess < previousExcess) {
          spots.set(spots.size() - 1, spot);
        } else {
          continue;
        }
        previous = i;
        previousExcess = excess;
      }
    }
    return spots;
  }
}
