package io.linkcov.gps.position;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The rule that a trip is one bus's, whatever it is called on the way. Some feeds give a bus a new
 * id every few minutes, or in every snapshot, and others leave the id out now and then.
 */
public final class VehicleChanges {
  private VehicleChanges() {}

  /** Takes the positions of one trip id, and returns for each the one vehicle id of its bus. */
  public static List<String> names(List<Position> ofTrip) {
    List<Position> byTime =
        ofTrip.stream().sorted(Position.ORDER.thenComparing(Position::vehicleId)).toList();
    IdentityHashMap<Position, String> names = new IdentityHashMap<>(byTime.size());
    for (Trail run : Trail.spells(byTime, Position::tripStart)) {
      for (Trail bus : buses(run.positions())) {
        String name = usualName(bus);
        bus.positions().forEach(position -> names.put(position, name));
      }
    }
    return ofTrip.stream().map(position -> Objects.requireNonNull(names.get(position))).toList();
  }

  private static List<Trail> buses(List<Position> run) {
    // Rows without an id may be of any bus, so each is a piece of its own, and they come last.
    List<Trail> pieces =
        new ArrayList<>(
            Trail.spells(
                run.stream().filter(position -> !position.vehicleId().isEmpty()).toList(),
                Position::vehicleId));
    run.stream()
        .filter(position -> position.vehicleId().isEmpty())
        .forEach(position -> pieces.add(new Trail(List.of(position))));
    List<Trail> buses = new ArrayList<>();
    for (Trail piece : pieces) {
      Position first = piece.first();
      buses.stream()
          .filter(bus -> bus.leadsTo(first) && !bus.contradicts(piece, 1))
          .min(Comparator.comparingDouble(bus -> bus.miss(first)))
          .ifPresentOrElse(bus -> bus.addAll(piece.positions()), () -> buses.add(piece));
    }
    return buses;
  }

  /** The id with the most positions, and of those the first. Empty only if it has none. */
  private static String usualName(Trail bus) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    bus.positions().forEach(position -> counts.merge(position.vehicleId(), 1, Integer::sum));
    counts.remove("");
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse("");
  }
}
