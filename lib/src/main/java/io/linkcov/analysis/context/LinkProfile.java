package io.linkcov.analysis.context;

import io.linkcov.analysis.street.StreetModel;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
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

  static List<LinkProfile> of(StreetModel streets, String dayType) {
    int[][] trips = streets.ownTrips(dayType, SLOTS);
    return IntStream.range(0, streets.links())
        .mapToObj(
            link ->
                new LinkProfile(
                    dayType,
                    link,
                    atMiddles(second -> streets.mean(dayType, link, second)),
                    atMiddles(second -> streets.sd(dayType, link, second)),
                    trips[link]))
        .filter(profile -> profile.allTrips() > 0)
        .toList();
  }

  private static double[] atMiddles(DoubleUnaryOperator bySecond) {
    return IntStream.range(0, SLOTS)
        .mapToDouble(slot -> (slot + 0.5) * SLOT_MINUTES * 60)
        .map(bySecond)
        .toArray();
  }

  public int allTrips() {
    return Arrays.stream(trips).sum();
  }
}
