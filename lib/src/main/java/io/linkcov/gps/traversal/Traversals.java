package io.linkcov.gps.traversal;

import io.linkcov.gps.position.MapMatching;
import io.linkcov.gps.position.Position;
import io.linkcov.gps.way.StopOffsets;
import io.linkcov.gps.way.Ways;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Finds the passes along a way that the positions under one trip id, or of one route, make. */
final class Traversals {
  /** With fewer stops, a pass that no trip id vouches for may be a bus that crosses the route. */
  private static final int LEAST_STOPS = 3;

  /**
   * A further pass under one id must cover this share of the way, or else be a part of the first.
   */
  private static final double LEAST_LAP = 0.5;

  /**
   * In metres of score. Of two ways that fit alike, the bus took the one whose ends it stood at.
   */
  private static final double END_BONUS = 30;

  private record Found(Traversal drive, MapMatching.Chain chain) {
    double score() {
      return chain.score()
          + (drive.marks().atStart(drive.first().along()) ? END_BONUS : 0)
          + (drive.marks().atEnd(drive.last().along()) ? END_BONUS : 0);
    }
  }

  private Traversals() {}

  /** All passes under a trip's id, of which {@link ScheduledRuns} then keeps those in service. */
  static List<Traversal> ofTrip(List<Position> positions, Ways.Choice choice) {
    List<Traversal> kept = new ArrayList<>();
    for (Traversal drive : all(positions, List.of(choice), true)) {
      if (drive.stops() >= LEAST_LAP * drive.marks().stops().length
          || kept.stream().allMatch(other -> inOrder(drive, other) || inOrder(other, drive))) {
        kept.add(drive);
      }
    }
    return kept;
  }

  /** Whether they can be two parts of one pass. */
  static boolean inOrder(Traversal earlier, Traversal later) {
    return earlier.last().position().millis() < later.first().position().millis()
        && earlier.last().along() <= later.first().along() + 2 * StopOffsets.REACH;
  }

  /** Each pass takes whichever of the route's ways it follows best. */
  static List<Traversal> ofRoute(List<Position> positions, List<Ways.Choice> choices) {
    return all(positions, choices, false);
  }

  /** The best pass first, and then those before and after it. */
  private static List<Traversal> all(
      List<Position> positions, List<Ways.Choice> choices, boolean scheduled) {
    List<MapMatching> progress =
        choices.stream().map(choice -> new MapMatching(choice.way(), positions)).toList();
    List<Traversal> drives = new ArrayList<>();
    Deque<int[]> open = new ArrayDeque<>(List.of(new int[] {0, positions.size()}));
    while (!open.isEmpty()) {
      int[] range = open.poll();
      Found best = null;
      for (int i = 0; i < choices.size(); i++) {
        MapMatching.Chain chain = progress.get(i).best(range[0], range[1]).orElse(null);
        if (chain != null) {
          Found found =
              new Found(
                  new Traversal(
                      chain.fixes().get(chain.fixes().size() / 2).position(),
                      choices.get(i),
                      scheduled,
                      chain.fixes()),
                  chain);
          best = best == null || found.score() > best.score() ? found : best;
        }
      }
      if (best != null
          && ((scheduled && drives.isEmpty())
              || best.drive.stops() >= Math.min(LEAST_STOPS, best.drive.marks().stops().length))) {
        drives.add(best.drive);
        // The wait between two passes belongs to both, and TripSwitches shares it out.
        open.add(new int[] {range[0], best.chain.from()});
        open.add(new int[] {best.chain.to(), range[1]});
      }
    }
    return drives;
  }
}
