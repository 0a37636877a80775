package io.linkcov.gps.way;

import io.linkcov.records.visit.Place;
import org.locationtech.jts.geom.Coordinate;

/** A flat map in metres about one place. Across a city, its scale is right to within 1%. */
final class LocalProjection {
  private static final double METRES_A_DEGREE = Math.toRadians(Place.EARTH_METRES);

  private final Place origin;
  private final double eastward;

  LocalProjection(Place origin) {
    this.origin = origin;
    eastward = METRES_A_DEGREE * Math.cos(Math.toRadians(origin.latitude()));
  }

  Coordinate of(Place place) {
    double east = place.longitude() - origin.longitude();
    return new Coordinate(
        eastward * (east - 360 * Math.rint(east / 360)),
        METRES_A_DEGREE * (place.latitude() - origin.latitude()));
  }
}
