package io.linkcov.timetable.fleet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One bus's change from a trip of its block to the next. */
public record Turn(String dayType, String block, BlockTrip trip, BlockTrip next) {
  /** Takes one date's trips, and each one's block or else an empty text. */
  public static List<Turn> of(
      String dayType, List<BlockTrip> trips, Function<BlockTrip, String> blockOf) {
    Map<String, BlockTrip> lastOfBlock = new HashMap<>();
    List<Turn> turns = new ArrayList<>();
    for (BlockTrip trip : trips.stream().sorted(BlockTrip.BY_START).toList()) {
      String block = blockOf.apply(trip);
      BlockTrip before = lastOfBlock.put(block, trip);
      if (before != null && !block.isEmpty()) {
        turns.add(new Turn(dayType, block, before, trip));
      }
    }
    return turns;
  }

  /** It is negative where a trip is due out before its bus is due in. */
  public int layover() {
    return next.start() - trip.end();
  }

  /** The seconds that the layover lacks, which is 0 or less where it is long enough. */
  public double shortBy() {
    return trip.ready() - next.start();
  }
}
