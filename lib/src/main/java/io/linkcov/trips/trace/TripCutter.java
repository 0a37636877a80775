package io.linkcov.trips.trace;

import io.linkcov.numeric.RobustSpread;
import io.linkcov.records.visit.TripRules;
import io.linkcov.records.visit.Visit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The rule that a trip ends where the route, the direction or the stop order starts anew, or the
 * vehicle pauses for hours.
 */
final class TripCutter {
  /** No trip stands still this long, and a day's last trip ends this long before the next day's. */
  static final long LONGEST_PAUSE = Duration.ofHours(3).toMillis();

  /** A gap is a break in the driving where it is this many times the trip's usual one. */
  private static final int BREAK = 4;

  /** Dwells differ by less than this from stop to stop. */
  private static final long LAYOVER_OVER_DWELL = Duration.ofMinutes(1).toMillis();

  /**
   * A trip's stays.
   *
   * @param closedByNext whether its last stay is one row that also opens, and counts in, the next
   */
  record Cut(List<StopDwell> stays, boolean closedByNext) {}

  private record Place(String stopId, int sequence) {
    static Place of(StopDwell stay) {
      return new Place(stay.stopId(), stay.sequence());
    }
  }

  private final List<StopDwell> stays;
  private final boolean hasTripId;
  private final long maxGap;
  private final long layover;
  private final List<Cut> cuts = new ArrayList<>();
  private final Map<Place, Integer> seen = new HashMap<>();
  private final Map<Place, List<Long>> waits = new HashMap<>();
  private int start;

  private TripCutter(List<StopDwell> stays, TripRules rules) {
    this.stays = new ArrayList<>(stays);
    this.hasTripId = !stays.get(0).first().tripId().isEmpty();
    this.maxGap = rules.maxGap().toMillis();
    this.layover = rules.layover().toMillis();
  }

  static List<Cut> cut(List<StopDwell> stays, TripRules rules) {
    return stays.isEmpty() ? List.of() : new TripCutter(stays, rules).cut();
  }

  private List<Cut> cut() {
    int next = 0;
    while (next < stays.size()) {
      if (next > start && !follows(next)) {
        next = close(next);
      } else if (next > start && sequenceRestarts(next)) {
        next = close(next);
      } else if (next > start && stopsRestart(next)) {
        next = closeNear(next);
      } else if (next > start && onlyALayoverTells(next)) {
        next = turnAt(next);
      } else {
        seen.putIfAbsent(Place.of(stays.get(next)), next);
        next++;
      }
    }
    close(next);
    return cuts;
  }

  private boolean follows(int i) {
    return i < stays.size()
        && stays.get(i).first().route().equals(stays.get(i - 1).first().route())
        && gap(i) <= LONGEST_PAUSE;
  }

  private long gap(int i) {
    return stays.get(i).start() - stays.get(i - 1).end();
  }

  /** Two stops in a row fall behind the two before them. One alone is only a wrong time. */
  private boolean sequenceRestarts(int i) {
    if (hasTripId || stays.get(i).sequence() == Visit.NO_SEQUENCE || !follows(i + 1)) {
      return false;
    }
    int sequence = stays.get(i).sequence();
    int following = stays.get(i + 1).sequence();
    return sequence < following
        && i - 2 >= start
        && following <= stays.get(i - 1).sequence()
        && following <= stays.get(i - 2).sequence();
  }

  /** Without ids, directions or a sequence, a trip turns where the bus usually lays over. */
  private boolean onlyALayoverTells(int i) {
    return !hasTripId
        && stays.get(i).first().route().direction().isEmpty()
        && stays.get(i).sequence() == Visit.NO_SEQUENCE
        && follows(i + 1)
        && usualWait(i) > layover;
  }

  /** A stop comes again, and the bus goes on from it along stops that it has served since. */
  private boolean stopsRestart(int i) {
    Integer before = seen.get(Place.of(stays.get(i)));
    if (before == null) {
      return false;
    }
    if (gap(i) > maxGap) {
      return true;
    }
    if (!follows(i + 1)) {
      return false;
    }
    Integer following = seen.get(Place.of(stays.get(i + 1)));
    if (following == null || following <= before) {
      return false;
    }
    // Some routes drive a link twice, so more is asked before overruling a trip id.
    if (before == start && following < i - 1) {
      return true;
    }
    boolean paused = gap(afterLongestGap(following + 1, i)) > BREAK * usualGap(i);
    return paused || (!hasTripId && i - before > (i - start) / 2 && i - before > 2);
  }

  /** The new trip may have begun a few stops back, at stops that the old one did not serve. */
  private int closeNear(int i) {
    int before = Objects.requireNonNull(seen.get(Place.of(stays.get(i))));
    int afterPause = afterLongestGap(Math.min(i, before + 2), i);
    if (gap(afterPause) > maxGap || gap(afterPause) > BREAK * usualGap(i)) {
      return close(afterPause);
    }
    int end = terminus(before, i);
    if (usualWait(start) > usualWait(end) + LAYOVER_OVER_DWELL) {
      // The terminus went unlogged this time round.
      return close(afterPause);
    }
    return turnAt(end);
  }

  /** One stop ends a trip and starts the next, as on a loop that goes straight round again. */
  private int turnAt(int end) {
    List<Visit> rows = stays.get(end).rows();
    int split = stays.get(end).afterLongestWait();
    List<StopDwell> round = new ArrayList<>(stays.subList(start, end));
    round.add(new StopDwell(rows.subList(0, Math.max(1, split))));
    cuts.add(new Cut(round, split == 0));
    stays.set(end, new StopDwell(rows.subList(split, rows.size())));
    return restartAt(end);
  }

  /**
   * Where a round ends, since missing rows may hide that until a few stops later: at the stop where
   * the bus usually waits, or else where the trip began.
   */
  private int terminus(int before, int again) {
    int end = again;
    for (int i = again; i > before; i--) {
      end = Place.of(stays.get(i)).equals(Place.of(stays.get(start))) ? i : end;
    }
    int longest = end;
    for (int i = again; i > before; i--) {
      longest = usualWait(i) > usualWait(longest) ? i : longest;
    }
    return usualWait(longest) > usualWait(end) + LAYOVER_OVER_DWELL ? longest : end;
  }

  /** The upper quartile, since a wait shows only where both of its ends were logged. */
  private long usualWait(int i) {
    if (waits.isEmpty()) {
      for (StopDwell stay : stays) {
        waits
            .computeIfAbsent(Place.of(stay), p -> new ArrayList<>())
            .add(stay.end() - stay.start());
      }
      waits.values().forEach(Collections::sort);
    }
    List<Long> there = Objects.requireNonNull(waits.get(Place.of(stays.get(i))));
    return there.get(3 * (there.size() - 1) / 4);
  }

  private int afterLongestGap(int from, int to) {
    int best = to;
    for (int i = to - 1; i >= from; i--) {
      best = gap(i) > gap(best) ? i : best;
    }
    return best;
  }

  private double usualGap(int end) {
    return end - start < 2
        ? 0
        : RobustSpread.median(
            IntStream.range(start + 1, end)
                .mapToDouble(i -> stays.get(i).start() - stays.get(i - 1).start())
                .toArray());
  }

  private int close(int end) {
    cuts.add(new Cut(List.copyOf(stays.subList(start, end)), false));
    return restartAt(end);
  }

  private int restartAt(int i) {
    start = i;
    seen.clear();
    return i;
  }
}
