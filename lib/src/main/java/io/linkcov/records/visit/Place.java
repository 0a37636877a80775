package io.linkcov.records.visit;

import java.io.Serializable;

/** A point on the Earth, in degrees. */
public record Place(double latitude, double longitude) implements Serializable {
  /** The mean radius. The Earth's shape makes a distance wrong by at most 0.6%. */
  public static final double EARTH_METRES = 6_371_009;

  /** By the haversine formula. */
  public double metresTo(Place other) {
    double north = Math.sin(Math.toRadians(other.latitude - latitude) / 2);
    double east = Math.sin(Math.toRadians(other.longitude - longitude) / 2);
    double across = Math.cos(Math.toRadians(latitude)) * Math.cos(Math.toRadians(other.latitude));
    return 2
        * EARTH_METRES
        * Math.asin(Math.min(1, Math.sqrt(north * north + across * east * east)));
  }
}
