package io.linkcov.gps.position;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The rule that one bus is not in two places. Many buses may go by one label, two towns may number
 * theirs alike, and the buses of a trip by headway may have no id at all.
 */
public final class SharedIds {
  /** One position in another place is a jump. */
  private static final int LEAST_ELSEWHERE = 2;

  /** Fewer steps that turn back are those of a few jumps. */
  private static final int LEAST_TURNS = 16;

  /** One bus's steps turn back only at a jump or a terminus. With two buses, most do. */
  private static final double MOST_TURNING_BACK = 0.25;

  /** A shorter step, in metres, has no direction to speak of. */
  private static final double LEAST_STEP = 100;

  /** A city's busiest route has fewer under way. It bounds the work on noise. */
  private static final int MOST_BUSES_OF_A_RUN = 100;

  private SharedIds() {}

  /** Takes the positions of one vehicle id by time, and returns each bus's. */
  public static List<List<Position>> buses(List<Position> byTime) {
    List<Trail> buses = new ArrayList<>();
    for (Trail spell : Trail.spells(byTime, Position::run)) {
      List<Trail> strands =
          crowded(spell.positions()) ? strands(spell.positions()) : List.of(spell);
      // The strands of one run are known to be different buses.
      Set<Trail> taken = new HashSet<>();
      for (Trail strand : strands) {
        Position first = strand.first();
        Optional<Trail> same =
            buses.stream()
                .filter(bus -> !taken.contains(bus))
                .filter(
                    bus ->
                        bus.last().millis() < first.millis()
                            || !bus.contradicts(strand, LEAST_ELSEWHERE))
                .min(Comparator.comparingDouble(bus -> bus.at(first.millis()).metresTo(first)));
        same.ifPresentOrElse(bus -> bus.addAll(strand.positions()), () -> buses.add(strand));
        taken.add(same.orElse(strand));
      }
    }
    return buses.stream().map(Trail::positions).toList();
  }

  private static boolean crowded(List<Position> run) {
    int turns = 0;
    for (int i = 2; i < run.size(); i++) {
      double before = run.get(i - 2).metresTo(run.get(i - 1));
      double after = before < LEAST_STEP ? 0 : run.get(i - 1).metresTo(run.get(i));
      boolean turnsBack =
          after >= LEAST_STEP && run.get(i - 2).metresTo(run.get(i)) < Math.max(before, after);
      boolean leaps = before >= LEAST_STEP && !Trail.reachable(run.get(i - 2), run.get(i - 1));
      turns += leaps || (turnsBack && quick(run, i)) ? 1 : 0;
    }
    return turns >= LEAST_TURNS && turns > MOST_TURNING_BACK * run.size();
  }

  /** Whether two steps came too quickly for one bus to have driven round a bend. */
  private static boolean quick(List<Position> run, int last) {
    return run.get(last - 2).secondsTo(run.get(last)) <= ReportGaps.ALWAYS_ALLOWED;
  }

  /** Each position goes to the bus that was heading for the nearest place. */
  private static List<Trail> strands(List<Position> run) {
    List<Trail> all = new ArrayList<>();
    List<Trail> open = new ArrayList<>();
    for (Position position : run) {
      open.removeIf(bus -> bus.last().secondsTo(position) > Trail.LONGEST_GAP);
      Optional<Trail> nearest =
          open.stream()
              .filter(bus -> open.size() >= MOST_BUSES_OF_A_RUN || bus.leadsTo(position))
              .min(Comparator.comparingDouble(bus -> bus.miss(position)));
      if (nearest.isPresent()) {
        nearest.get().addAll(List.of(position));
      } else {
        all.add(new Trail(List.of(position)));
        open.add(all.get(all.size() - 1));
      }
    }
    return all;
  }
}
