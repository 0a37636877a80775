package io.linkcov.gps.way;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** A trip's course on the map. */
interface Line {
  /** In order along the line. None where the point is too far from it. */
  List<Projection> spots(Coordinate point);
}
