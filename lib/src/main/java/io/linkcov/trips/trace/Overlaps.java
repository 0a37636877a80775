package io.linkcov.trips.trace;

import io.linkcov.numeric.RobustSpread;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The rule that runs which overlap under one trip id are set aside, where nothing tells their buses
 * apart. Times cannot: one bus may overtake the other, and the "buses" may be a feed's predictions.
 *
 * <p>A bus that goes round twice has served every stop before it serves any again. Two buses have
 * both served the first stops before either reaches the last.
 */
final class Overlaps {
  private static final int LEAST_STOPS = 3;

  private Overlaps() {}

  /** Takes the stays of one trip id and vehicle, by time. */
  static List<StopDwell> without(List<StopDwell> stays, long maxGap, Notices notices) {
    List<StopDwell> kept = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= stays.size(); to++) {
      if (to == stays.size() || stays.get(to).start() - stays.get(to - 1).end() > maxGap) {
        List<StopDwell> spell = stays.subList(from, to);
        int spoiled = overlap(spell) ? spell.size() : closeTogether(spell) ? 1 : 0;
        for (StopDwell stay : spell.subList(0, spoiled)) {
          stay.rows()
              .forEach(
                  row -> row.note(NoticeCode.OVERLAPPING_RUNS, "trip " + row.tripId(), notices));
        }
        kept.addAll(spell.subList(spoiled, spell.size()));
        from = to;
      }
    }
    return kept;
  }

  /**
   * Buses less than a link apart are one stay at each stop. The leader's arrivals are sound, but
   * the first link would start when the other bus leaves.
   */
  private static boolean closeTogether(List<StopDwell> spell) {
    return spell.size() >= LEAST_STOPS
        && spell.get(0).arrivesAgain()
        && 2 * spell.stream().filter(StopDwell::arrivesAgain).count() > spell.size() + 1;
  }

  private static boolean overlap(List<StopDwell> spell) {
    Map<String, List<Long>> passes = new LinkedHashMap<>();
    for (StopDwell stay : spell) {
      List<Long> times = passes.computeIfAbsent(stay.stopId(), stop -> new ArrayList<>(2));
      times.add(stay.start());
    }
    if (passes.size() == spell.size()) {
      return false;
    }
    spell.stream()
        .filter(StopDwell::arrivesAgain)
        .forEach(
            stay ->
                Objects.requireNonNull(passes.get(stay.stopId()))
                    .add(stay.rows().get(stay.rows().size() - 1).time()));
    passes.values().forEach(Collections::sort);
    List<List<Long>> repeated = passes.values().stream().filter(times -> times.size() > 1).toList();
    return repeated.size() >= LEAST_STOPS
        && 2 * repeated.size() > passes.size()
        && sameWay(repeated)
        && interleaved(repeated);
  }

  /** A route that comes back along its own stops serves them again in reverse. */
  private static boolean sameWay(List<List<Long>> repeated) {
    long rising =
        IntStream.range(1, repeated.size())
            .filter(i -> repeated.get(i).get(1) > repeated.get(i - 1).get(1))
            .count();
    return 3 * rising >= 2L * (repeated.size() - 1);
  }

  private static boolean interleaved(List<List<Long>> repeated) {
    // A stop that is logged again within moments shows a wavering position, not the second run.
    double lag =
        RobustSpread.median(
            repeated.stream()
                .mapToDouble(times -> (double) (times.get(1) - times.get(0)))
                .toArray());
    List<List<Long>> early =
        repeated.stream().filter(times -> times.get(1) - times.get(0) >= lag / 2).limit(2).toList();
    long late =
        repeated.stream()
            .filter(
                stop ->
                    early.stream()
                        .allMatch(
                            first ->
                                stop.get(0) > first.get(1)
                                    && stop.get(stop.size() - 2) > first.get(first.size() - 1)))
            .count();
    // In three rounds or more, a stop that the first round missed looks late too.
    return repeated.stream().allMatch(times -> times.size() == 2)
        ? late > 0
        : 4 * late > repeated.size();
  }
}
