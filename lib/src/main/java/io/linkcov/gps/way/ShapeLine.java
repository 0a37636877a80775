package io.linkcov.gps.way;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** A feed's shape. A point's spots are the places where the shape comes nearest to it. */
final class ShapeLine implements Line {
  /** GPS is seldom out by over 40 m in a city, and a shape may follow the middle of a wide road. */
  private static final double POSITION_METRES = 60;

  /** A stop may be drawn at a station's building. */
  private static final double STOP_METRES = 120;

  /** Spots that lie closer than this are one, seen across the inside of a bend. */
  private static final double SAME_SPOT_METRES = 30;

  private final Segments segments;

  ShapeLine(List<Coordinate> points) {
    segments = new Segments(points, length -> STOP_METRES);
  }

  @Override
  public List<Projection> spots(Coordinate point) {
    return spots(point, POSITION_METRES);
  }

  private List<Projection> spots(Coordinate point, double reach) {
    List<Projection> spots = new ArrayList<>(2);
    for (int i : segments.near(point)) {
      double share = segments.get(i).projectionFactor(point);
      // A corner counts once, with the segment that ends in it.
      boolean nearest =
          share <= 0
              ? i == 0
              : share < 1
                  || i + 1 == segments.count()
                  || segments.get(i + 1).projectionFactor(point) <= 0;
      double misfit = nearest ? segments.get(i).distance(point) / reach : Double.POSITIVE_INFINITY;
      if (misfit <= 1) {
        Projection spot =
            new Projection(segments.along(i, Math.max(0, Math.min(1, share))), misfit);
        int last = spots.size() - 1;
        if (last < 0 || spot.along() - spots.get(last).along() > SAME_SPOT_METRES) {
          spots.add(spot);
        } else if (misfit < spots.get(last).misfit()) {
          spots.set(last, spot);
        }
      }
    }
    return spots;
  }

  /**
   * Each stop's metres along the shape, or NaN where it has no place there. Of all placings that
   * keep the stops in order, this places the most, and those nearest to the shape.
   */
  double[] place(List<Coordinate> stops) {
    record Placing(int stop, double along, double score, @Nullable Placing before) {}
    List<Placing> all = new ArrayList<>();
    for (int stop = 0; stop < stops.size(); stop++) {
      List<Placing> earlier = List.copyOf(all);
      for (Projection spot : spots(stops.get(stop), STOP_METRES)) {
        Placing before =
            earlier.stream()
                .filter(other -> other.along <= spot.along())
                .max(Comparator.comparingDouble(Placing::score))
                .orElse(null);
        all.add(
            new Placing(
                stop,
                spot.along(),
                (before == null ? 0 : before.score) + 2 - spot.misfit(),
                before));
      }
    }
    double[] alongs = new double[stops.size()];
    Arrays.fill(alongs, Double.NaN);
    for (Placing at = all.stream().max(Comparator.comparingDouble(Placing::score)).orElse(null);
        at != null;
        at = at.before) {
      alongs[at.stop] = at.along;
    }
    return alongs;
  }
}
