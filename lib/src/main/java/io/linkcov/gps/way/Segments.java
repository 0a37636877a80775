package io.linkcov.gps.way;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/** A polyline, with an index of its segments. */
final class Segments {
  private final List<LineSegment> all = new ArrayList<>();
  private final double[] starts;
  private final STRtree index = new STRtree();

  /** Takes how far from a segment of a given length a point may lie. Repeated points count once. */
  Segments(List<Coordinate> points, DoubleUnaryOperator reach) {
    for (int i = 1; i < points.size(); i++) {
      if (!points.get(i).equals2D(points.get(i - 1))) {
        all.add(new LineSegment(points.get(i - 1), points.get(i)));
      }
    }
    starts = new double[all.size() + 1];
    for (int i = 0; i < all.size(); i++) {
      LineSegment segment = all.get(i);
      starts[i + 1] = starts[i] + segment.getLength();
      Envelope box = new Envelope(segment.p0, segment.p1);
      box.expandBy(reach.applyAsDouble(segment.getLength()));
      index.insert(box, i);
    }
    // Once built, it can be read by several threads.
    index.build();
  }

  int count() {
    return all.size();
  }

  LineSegment get(int segment) {
    return all.get(segment);
  }

  /** The metres along the line of a point that lies so large a share along a segment. */
  double along(int segment, double share) {
    return starts[segment] + share * (starts[segment + 1] - starts[segment]);
  }

  /** Those that may be within reach of a point, in order. */
  List<Integer> near(Coordinate point) {
    List<Integer> found = new ArrayList<>();
    index.query(new Envelope(point), segment -> found.add((Integer) segment));
    Collections.sort(found);
    return found;
  }
}
