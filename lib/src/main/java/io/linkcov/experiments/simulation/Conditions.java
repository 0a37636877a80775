package io.linkcov.experiments.simulation;

import io.linkcov.numeric.RandomStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * What slows all buses on a simulated street alike. Both are in sds of a link's own variation.
 *
 * @param rush how much slower a link is at the height of the rush hours, at 08:00 and 17:30 each
 *     day
 * @param traffic the sd of delays that come and go, and differ from day to day
 */
public record Conditions(double rush, double traffic) implements Serializable {
  /** Every hour and every day is alike. */
  public static final Conditions STEADY = new Conditions(0, 0);

  private static final double[] PEAK_HOURS = {8, 17.5};
  private static final double PEAK_WIDTH_HOURS = 1;

  /** Delays fade as e^(−gap/τ), with this τ. */
  private static final double FADE_SECONDS = 2400;

  /** The share of a delay's variance that is common to the whole street. */
  private static final double STREET_WIDE = 0.5;

  private static final int STEP_SECONDS = 120;

  /** The rush at this second of the day. */
  public double rushAt(double second) {
    return rush
        * Arrays.stream(PEAK_HOURS)
            .map(peak -> Math.exp(-Math.pow((second / 3600 - peak) / PEAK_WIDTH_HOURS, 2) / 2))
            .sum();
  }

  /** The covariance of two links' delays at one moment. */
  double delayCovariance(boolean sameLink) {
    return traffic * traffic * (sameLink ? 1 : STREET_WIDE);
  }

  /** The same for two moments so many seconds apart. */
  double delayCovariance(boolean sameLink, double seconds) {
    return delayCovariance(sameLink) * Math.exp(-Math.abs(seconds) / FADE_SECONDS);
  }

  /** One day on one street: how much slower each link is at each second. */
  interface Day {
    double slowness(int link, long second);
  }

  Day day(int links, RandomStream random) {
    double[] common = drift(random);
    double[][] own = Stream.generate(() -> drift(random)).limit(links).toArray(double[][]::new);
    return (link, second) -> {
      int step = (int) (second / STEP_SECONDS % common.length);
      return rushAt((double) second)
          + traffic
              * (Math.sqrt(STREET_WIDE) * common[step]
                  + Math.sqrt(1 - STREET_WIDE) * own[link][step]);
    };
  }

  /** An Ornstein–Uhlenbeck process of variance 1. */
  private double[] drift(RandomStream random) {
    double kept = Math.exp(-STEP_SECONDS / FADE_SECONDS);
    double[] values = new double[traffic == 0 ? 1 : 86_400 / STEP_SECONDS];
    values[0] = random.normal();
    for (int step = 1; step < values.length; step++) {
      values[step] = kept * values[step - 1] + Math.sqrt(1 - kept * kept) * random.normal();
    }
    return values;
  }
}
