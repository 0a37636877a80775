package io.linkcov.gps.position;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Cuts sorted positions into shifts: one vehicle's day, which ends between two of its trips. */
public final class VehicleDays implements Iterator<List<Position>> {
  /** No trip goes on after so long a silence. */
  static final Duration APART = Duration.ofMinutes(30);

  /** The local hour at which fewest buses run. */
  private static final int NEW_DAY_HOUR = 3;

  /** Over two days at one position a second. It bounds the memory, whatever the ids say. */
  private static final int MOST_POSITIONS = 200_000;

  private final Iterator<Position> positions;
  private @Nullable Position ahead;

  /** The trips that other buses of the same id had under way where the last shift ended. */
  private List<Position> carried = List.of();

  /** Takes them by {@link #owner} and then by time. */
  public VehicleDays(Iterator<Position> positions) {
    this.positions = positions;
  }

  /** Positions that name no vehicle are those of their trip. */
  private static String owner(Position position) {
    return position.vehicleId().isEmpty() ? position.tripId() : position.vehicleId();
  }

  @Override
  public boolean hasNext() {
    return ahead != null || positions.hasNext();
  }

  @Override
  public List<Position> next() {
    Position first = ahead != null ? ahead : positions.next();
    List<Position> shift = new ArrayList<>(carried);
    shift.add(first);
    ahead = null;
    while (ahead == null && positions.hasNext()) {
      Position last = shift.get(shift.size() - 1);
      Position position = positions.next();
      // Positions of one moment come in any order, so no cut may fall among them.
      if (!owner(position).equals(owner(first))
          || position.millis() - last.millis() > APART.toMillis()
          || (position.millis() > last.millis()
              && (shift.size() >= MOST_POSITIONS
                  || (day(position) > day(first) && !position.tripId().equals(last.tripId()))))) {
        ahead = position;
      } else {
        shift.add(position);
      }
    }
    carried =
        ahead != null && owner(ahead).equals(owner(first)) ? underWay(shift, ahead) : List.of();
    return shift;
  }

  /** Takes out of a shift the trips that go on past its end, where several buses share the id. */
  private static List<Position> underWay(List<Position> shift, Position next) {
    long recently = next.millis() - (long) (1000 * Trail.LONGEST_GAP);
    Set<List<String>> runs =
        shift.subList(Trail.firstFrom(shift, recently), shift.size()).stream()
            .filter(position -> !position.tripId().isEmpty())
            .map(Position::run)
            .collect(Collectors.toSet());
    List<Position> taken =
        shift.stream().filter(position -> runs.contains(position.run())).toList();
    if (runs.size() < 2 || taken.size() == shift.size() || taken.size() > MOST_POSITIONS / 2) {
      return List.of();
    }
    shift.removeIf(position -> runs.contains(position.run()));
    return taken;
  }

  private static long day(Position position) {
    return Math.floorDiv(
        position.millis() / 1000 + position.offset() - 3600L * NEW_DAY_HOUR, 86_400);
  }
}
