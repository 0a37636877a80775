package io.linkcov.gps.position;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An archive that keeps only the time of each poll has one report several times, at new times. It
 * counts once, at its first poll. A bus that stands may repeat its place too, but only a polled one
 * does so all along its way.
 */
public final class PolledReports {
  /** A place this many metres from those before and after it is that of a bus on the move. */
  private static final double LEAST_STEP = 15;

  private static final int LEAST_PLACES = 5;

  /** Buses stand at a smaller share of the places than this leaves. */
  private static final double QUANTILE = 0.7;

  private PolledReports() {}

  /** Takes them by time, with no two of one moment. */
  public static List<Position> once(List<Position> positions, Notices notices) {
    List<List<Position>> places = byPlace(positions);
    double interval = places.size() == positions.size() ? 0 : reportInterval(places);
    if (interval == 0) {
      return positions;
    }
    List<Position> kept = new ArrayList<>();
    for (List<Position> polls : places) {
      // Reports come unevenly, so only a place that lasts for two of them is a bus that stands.
      boolean stands = polls.get(0).secondsTo(polls.get(polls.size() - 1)) >= 2 * interval;
      kept.add(polls.get(0));
      for (Position poll : polls.subList(1, polls.size())) {
        if (stands && kept.get(kept.size() - 1).secondsTo(poll) >= interval) {
          kept.add(poll);
        } else {
          poll.setAside(NoticeCode.REPEATED_POSITION, notices);
        }
      }
    }
    return kept;
  }

  private static List<List<Position>> byPlace(List<Position> positions) {
    List<List<Position>> places = new ArrayList<>();
    for (int from = 0, to = 1; from < positions.size(); from = to++) {
      while (to < positions.size()
          && positions.get(to).place().equals(positions.get(from).place())
          && positions.get(to).sameRun(positions.get(from))) {
        to++;
      }
      places.add(positions.subList(from, to));
    }
    return places;
  }

  /** The usual seconds between reports, or 0 where a bus on the move seldom repeats a place. */
  private static double reportInterval(List<List<Position>> places) {
    int[] moving =
        IntStream.range(1, places.size() - 1)
            .filter(i -> step(places, i) >= LEAST_STEP && step(places, i + 1) >= LEAST_STEP)
            .toArray();
    long repeated = Arrays.stream(moving).filter(i -> places.get(i).size() > 1).count();
    if (moving.length < LEAST_PLACES || repeated <= (1 - QUANTILE) * moving.length) {
      return 0;
    }
    return Arrays.stream(moving)
        .mapToDouble(i -> places.get(i).get(0).secondsTo(places.get(i + 1).get(0)))
        .sorted()
        .toArray()[(int) (QUANTILE * moving.length)];
  }

  private static double step(List<List<Position>> places, int to) {
    return places.get(to - 1).get(0).metresTo(places.get(to).get(0));
  }
}
