package io.linkcov.gps.position;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A bus that has lost its fix may repeat its last place with new times. So does one that stands.
 * The leap that follows tells them apart: a bus that stood cannot have been faster since than it
 * ever is.
 */
public final class StalePlaces {
  private static final double FAST_QUANTILE = 0.95;

  /** The leap's speed must exceed the bus's fast speed by this factor. */
  private static final double MARGIN = 1.25;

  /** In metres a second. A bus that has hardly moved yet shows nothing of how fast it can be. */
  private static final double LEAST_FAST = 10;

  /** A shorter leap, in metres, may be the error of GPS. */
  private static final double LEAST_LEAP = 60;

  private StalePlaces() {}

  /** Takes them by time. */
  public static List<Position> without(List<Position> positions, Notices notices) {
    if (IntStream.range(1, positions.size()).noneMatch(i -> repeats(positions, i))) {
      return positions;
    }
    double limit = MARGIN * fastSpeed(positions);
    List<Position> kept = new ArrayList<>(positions.size());
    for (int from = 0, to = 1; from < positions.size(); from = to++) {
      while (to < positions.size() && repeats(positions, to)) {
        to++;
      }
      kept.add(positions.get(from));
      Position last = positions.get(to - 1);
      boolean stale =
          to - from > 1
              && to < positions.size()
              && last.metresTo(positions.get(to))
                  > Math.max(LEAST_LEAP, limit * last.secondsTo(positions.get(to)));
      for (Position repeat : positions.subList(from + 1, to)) {
        if (stale) {
          repeat.setAside(NoticeCode.STALE_POSITION, notices);
        } else {
          kept.add(repeat);
        }
      }
    }
    return kept;
  }

  private static boolean repeats(List<Position> positions, int i) {
    return i > 0 && positions.get(i).place().equals(positions.get(i - 1).place());
  }

  private static double fastSpeed(List<Position> positions) {
    double[] speeds =
        IntStream.range(1, positions.size())
            .filter(i -> !repeats(positions, i) && !repeats(positions, i - 1))
            .mapToDouble(
                i ->
                    positions.get(i - 1).metresTo(positions.get(i))
                        / positions.get(i - 1).secondsTo(positions.get(i)))
            .filter(speed -> speed <= MapMatching.TOP_SPEED)
            .sorted()
            .toArray();
    return Math.max(
        LEAST_FAST, speeds.length == 0 ? 0 : speeds[(int) (FAST_QUANTILE * speeds.length)]);
  }
}
