package io.linkcov.gps.way;

import io.linkcov.records.feed.Stops;
import io.linkcov.records.visit.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;

/** The line that a trip drives, with its stops. */
public final class Way {
  /** Between stops that are closer, in metres, a position cannot tell which the bus is at. */
  public static final double LEAST_APART = 2 * StopOffsets.REACH + 10;

  /** A shape that passes fewer of a trip's stops, in their order, is another trip's. */
  private static final double LEAST_ON_SHAPE = 0.8;

  private final LocalProjection plane;
  private final Line line;
  private final StopOffsets marks;
  private final List<String> leftOut = new ArrayList<>();
  private final boolean misshapen;

  /** Nothing where fewer than two stops have a place. The shape may be empty. */
  public static Optional<Way> of(List<String> stopIds, Stops stops, List<Place> shape) {
    return stopIds.stream()
        .map(id -> stops.get(id).place())
        .filter(Objects::nonNull)
        .findFirst()
        .map(origin -> new Way(new LocalProjection(origin), stopIds, stops, shape))
        .filter(way -> way.marks.links() > 0);
  }

  private Way(LocalProjection plane, List<String> stopIds, Stops stops, List<Place> shape) {
    this.plane = plane;
    List<String> placed = new ArrayList<>();
    List<Coordinate> points = new ArrayList<>();
    for (String id : stopIds) {
      Place place = stops.get(id).place();
      if (place == null) {
        leftOut.add(id);
      } else {
        placed.add(id);
        points.add(plane.of(place));
      }
    }
    ShapeLine drawn = new ShapeLine(shape.stream().map(plane::of).toList());
    double[] alongs = drawn.place(points);
    boolean fits =
        Arrays.stream(alongs).filter(Double::isFinite).count() >= LEAST_ON_SHAPE * alongs.length;
    misshapen = !fits && !shape.isEmpty();
    line = fits ? drawn : new StopsLine(points);
    for (int i = 0; !fits && i < alongs.length; i++) {
      alongs[i] = i == 0 ? 0 : alongs[i - 1] + points.get(i).distance(points.get(i - 1));
    }
    List<Integer> kept = new ArrayList<>();
    for (int i = 0; i < alongs.length; i++) {
      if (Double.isNaN(alongs[i])
          || (!kept.isEmpty() && alongs[i] - alongs[kept.get(kept.size() - 1)] < LEAST_APART)) {
        leftOut.add(placed.get(i));
      } else {
        kept.add(i);
      }
    }
    marks =
        new StopOffsets(
            kept.stream().map(placed::get).map(stops::place).toArray(String[]::new),
            kept.stream().mapToDouble(i -> alongs[i]).toArray());
  }

  public List<Projection> spots(Place place) {
    return line.spots(plane.of(place));
  }

  public StopOffsets marks() {
    return marks;
  }

  /** The stops that have no place, lie off the shape, or are too close to the stop before. */
  public List<String> leftOut() {
    return leftOut;
  }

  /** Whether it follows the stops because its shape does not. */
  public boolean misshapen() {
    return misshapen;
  }
}
