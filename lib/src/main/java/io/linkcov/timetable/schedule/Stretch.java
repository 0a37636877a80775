package io.linkcov.timetable.schedule;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some links in a row, and the time that the timetable allows for them.
 *
 * @param minute the start of the half hour in which the trips are due to leave the first stop
 */
public record Stretch(int minute, int firstLink, int lastLink, double seconds)
    implements Serializable {
  public static final int MINUTES = 30;

  /**
   * Those of one half hour. A bus that leaves a little late or early starts in a half hour that may
   * have no scheduled trip, so the one before or after stands in.
   */
  public static List<Stretch> at(int minute, List<Stretch> all) {
    return IntStream.of(0, -MINUTES, MINUTES)
        .mapToObj(
            offset ->
                all.stream()
                    .filter(stretch -> stretch.minute == Math.floorMod(minute + offset, 24 * 60))
                    .toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
