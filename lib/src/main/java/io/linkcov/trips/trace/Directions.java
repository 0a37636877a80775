package io.linkcov.trips.trace;

import io.linkcov.records.visit.Visit;
import java.util.ArrayList;
import java.util.List;

/** The rule that a row without a direction has that of the rows beside it. */
final class Directions {
  /** Without a trip id, more blank rows together than this may be a whole trip the other way. */
  private static final int MOST_BLANKS = 3;

  private static final long APART = Long.MAX_VALUE;

  private final List<Visit> rows;
  private final long maxGap;

  private Directions(List<Visit> byTime, long maxGap) {
    this.rows = new ArrayList<>(byTime);
    this.maxGap = maxGap;
  }

  /** Takes the visits of one trip id or vehicle. */
  static List<Visit> fill(List<Visit> byTime, long maxGap) {
    return new Directions(byTime, maxGap).fill();
  }

  private List<Visit> fill() {
    int from = 0;
    while (from < rows.size()) {
      int to = from + 1;
      if (blank(from)) {
        while (gapBefore(to) != APART && blank(to)) {
          to++;
        }
        if (to - from <= MOST_BLANKS || !rows.get(from).tripId().isEmpty()) {
          share(from, to);
        }
      }
      from = to;
    }
    return rows;
  }

  /** Blank rows between two directions part where the bus waited longest. */
  private void share(int from, int to) {
    int turn = from;
    for (int row = from + 1; row <= to; row++) {
      turn = gapBefore(row) > gapBefore(turn) ? row : turn;
    }
    for (int row = from; row < to && Math.min(gapBefore(from), gapBefore(to)) != APART; row++) {
      rows.set(row, rows.get(row).on(rows.get(row < turn ? from - 1 : to).route()));
    }
  }

  private boolean blank(int row) {
    return rows.get(row).route().direction().isEmpty();
  }

  private long gapBefore(int row) {
    if (row == 0 || row == rows.size()) {
      return APART;
    }
    Visit before = rows.get(row - 1);
    Visit visit = rows.get(row);
    long gap = visit.time() - before.time();
    return gap <= maxGap && visit.route().routeId().equals(before.route().routeId()) ? gap : APART;
  }
}
