package io.linkcov.gps.position;

import io.linkcov.records.visit.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Some positions by time, and the test of whether one bus can have left both these and others. */
public final class Trail {
  /** How far apart, in metres, GPS can put one bus at one moment. */
  private static final double NOISE = 60;

  /**
   * Over a longer gap, in seconds, the line between two positions says little of where a bus was.
   */
  static final double LONGEST_GAP = 300;

  /** In metres a second: how far a winding street can take a bus from that line. */
  private static final double WANDERING = 3;

  /** A report is overdue after this many of the gap before. */
  private static final double OVERDUE = 1.5;

  private final List<Position> positions;

  public Trail(List<Position> byTime) {
    positions = new ArrayList<>(byTime);
  }

  /** One trail for each key and each spell without a long silence, by their first positions. */
  public static List<Trail> spells(List<Position> byTime, Function<Position, ?> key) {
    Map<Object, Trail> open = new HashMap<>();
    List<Trail> all = new ArrayList<>();
    for (Position position : byTime) {
      Trail trail = open.get(key.apply(position));
      if (trail == null
          || position.millis() - trail.last().millis() > VehicleDays.APART.toMillis()) {
        trail = new Trail(List.of());
        open.put(key.apply(position), trail);
        all.add(trail);
      }
      trail.positions.add(position);
    }
    return all;
  }

  static boolean reachable(Position a, Position b) {
    return a.metresTo(b) <= MapMatching.TOP_SPEED * Math.abs(a.secondsTo(b)) + NOISE;
  }

  public List<Position> positions() {
    return positions;
  }

  Position first() {
    return positions.get(0);
  }

  Position last() {
    return positions.get(positions.size() - 1);
  }

  void addAll(List<Position> byTime) {
    boolean follows = Position.ORDER.compare(last(), byTime.get(0)) <= 0;
    positions.addAll(byTime);
    if (!follows) {
      positions.sort(Position.ORDER);
    }
  }

  /** Its last position up to a moment, or else its first. */
  Position at(long millis) {
    return positions.get(placeAt(millis));
  }

  /**
   * How ill a position follows, in metres from where the bus would be, had it gone on at half its
   * last speed. A bus whose report is overdue has probably finished, and counts as further away.
   */
  double miss(Position next) {
    int place = placeAt(next.millis());
    double overdue = Math.abs(positions.get(place).secondsTo(next)) - OVERDUE * gapBefore(place);
    return expected(next).metresTo(next.place()) + Detours.TOP_SPEED * Math.max(0, overdue);
  }

  /** Whether a position can be this bus's next. */
  boolean leadsTo(Position next) {
    double seconds = Math.abs(at(next.millis()).secondsTo(next));
    return seconds <= LONGEST_GAP
        && expected(next).metresTo(next.place()) <= Detours.TOP_SPEED * seconds + NOISE;
  }

  private double gapBefore(int place) {
    return place == 0
        ? ReportGaps.ALWAYS_ALLOWED
        : Math.max(1, positions.get(place - 1).secondsTo(positions.get(place)));
  }

  private int placeAt(long millis) {
    return Math.max(0, firstFrom(positions, millis + 1) - 1);
  }

  private Place expected(Position next) {
    int place = placeAt(next.millis());
    Position last = positions.get(place);
    Position before = positions.get(Math.max(0, place - 1));
    double ahead = Math.min(1, Math.max(0, last.secondsTo(next)) / gapBefore(place)) / 2;
    Place from = before.place();
    Place to = last.place();
    return new Place(
        to.latitude() + ahead * (to.latitude() - from.latitude()),
        to.longitude() + ahead * (to.longitude() - from.longitude()));
  }

  /** The place in a list by time of the first position from a moment on. */
  public static int firstFrom(List<Position> positions, long millis) {
    int low = 0;
    int high = positions.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (positions.get(middle).millis() < millis) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Whether the other was somewhere else while this bus reported: in over half of the positions
   * that can be compared, and in at least so many.
   */
  boolean contradicts(Trail other, int least) {
    int compared = 0;
    int elsewhere = 0;
    for (Position position : other.positions) {
      int next = firstFrom(positions, position.millis());
      boolean sameMoment =
          next < positions.size() && positions.get(next).millis() == position.millis();
      if (sameMoment || (next > 0 && next < positions.size())) {
        Position before = positions.get(sameMoment ? next : next - 1);
        Position after = positions.get(next);
        if (before.secondsTo(after) <= LONGEST_GAP) {
          compared++;
          elsewhere += between(before, position, after) ? 0 : 1;
        }
      }
    }
    return elsewhere >= least && 2 * elsewhere > compared;
  }

  private static boolean between(Position before, Position middle, Position after) {
    double straight = before.metresTo(after);
    return before.metresTo(middle) + middle.metresTo(after)
        <= MapMatching.MOST_WINDING * straight + WANDERING * before.secondsTo(after) + 2 * NOISE;
  }
}
