package io.linkcov.analysis.period;

import io.linkcov.analysis.clock.Clock;
import io.linkcov.analysis.journey.Start;
import io.linkcov.analysis.traffic.Passages;
import io.linkcov.numeric.Loops;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One link of one pattern through one type of day, by the half hour in which a bus enters it.
 *
 * @param link counted from 0
 * @param trips the pattern's own, over all dates
 */
public record LinkProfile(String dayType, int link, double[] means, double[] sds, int[] trips)
    implements Serializable {
  public static final int SLOTS = 48;
  public static final int SLOT_MINUTES = 24 * 60 / SLOTS;

  /**
   * Each link that the route's own trips drive. Takes each day type's starts, with their periods'
   * variances.
   */
  static List<LinkProfile> of(
      Clock clock, Passages passages, Map<String, Map<Start, double[]>> variances) {
    Map<String, int[][]> counts = new TreeMap<>();
    for (int trip = 0; trip < passages.trips(); trip++) {
      for (int i = passages.first(trip); passages.own(trip) && i < passages.first(trip + 1); i++) {
        int[][] ofDayType =
            counts.computeIfAbsent(
                clock.trips().get(trip).dayType(), type -> new int[clock.links()][SLOTS]);
        ofDayType[passages.link(i)][(int) (passages.entered(i) / 60 / SLOT_MINUTES) % SLOTS]++;
      }
    }
    List<LinkProfile> profiles = new ArrayList<>();
    counts.forEach(
        (dayType, trips) -> {
          Map<Start, double[]> starts = Objects.requireNonNull(variances.get(dayType));
          List<LinkProfile> links =
              IntStream.range(0, clock.links())
                  .mapToObj(
                      link ->
                          new LinkProfile(
                              dayType, link, new double[SLOTS], new double[SLOTS], trips[link]))
                  .toList();
          for (int slot = 0; slot < SLOTS; slot++) {
            double middle = (slot + 0.5) * SLOT_MINUTES * 60;
            double[] then = clock.means(dayType, middle);
            for (LinkProfile profile : links) {
              double start = middle - Loops.sum(then, 0, profile.link);
              profile.means[slot] = clock.mean(dayType, start, profile.link);
              Map.Entry<Start, double[]> near =
                  Collections.min(
                      starts.entrySet(),
                      Comparator.comparingInt(
                          other -> other.getKey().minutesFrom((int) (start / 60))));
              profile.sds[slot] = near.getKey().spread() * Math.sqrt(near.getValue()[profile.link]);
            }
          }
          links.stream().filter(profile -> profile.allTrips() > 0).forEach(profiles::add);
        });
    return profiles;
  }

  public int allTrips() {
    return Arrays.stream(trips).sum();
  }
}
