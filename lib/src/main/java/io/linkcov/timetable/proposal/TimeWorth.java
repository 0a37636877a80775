package io.linkcov.timetable.proposal;

import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.punctuality.OnTime;
import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * What a scheduled time is worth at one timing point, to some runs: the share that are on time,
 * less a little for each minute that they are off it. A run that comes too early counts against it
 * even if its driver would wait, since the riders then wait too.
 */
final class TimeWorth {
  private static final int BIN = 10;

  /**
   * New days differ from those seen, so the edges of "on time" are blurred by this many seconds.
   */
  private static final double BLUR = 30;

  /** Of two times that put as many on time, this prefers the one nearer to the buses. */
  private static final double EACH_MINUTE = 0.01;

  /** An early bus strands its riders, so it is this much worse than a late one. */
  private static final double EARLY = 0.25;

  /** In bins. A run that is further off counts as if it were this far. */
  private static final int FARTHEST = 360;

  /** The worth of one run, by its delay in bins. */
  private final double[] byDelay = new double[2 * FARTHEST + 1];

  TimeWorth(OnTime onTime) {
    NormalDistribution blur = new NormalDistribution(null, 0, BLUR);
    Arrays.setAll(
        byDelay,
        bin -> {
          double delay = BIN * (double) (bin - FARTHEST);
          return blur.probability(-onTime.early() - delay, onTime.late() - delay)
              - EARLY * blur.cumulativeProbability(-onTime.early() - delay)
              - EACH_MINUTE * Math.abs(delay) / 60;
        });
  }

  /** The times at which some runs are ready to leave, in seconds after their scheduled start. */
  final class Tally {
    private double[] weights = new double[0];
    private int first;

    /** Adds one trip's runs, which together weigh so much. */
    void add(double[] ready, double[] waited, double weight) {
      for (int run = 0; run < ready.length; run++) {
        int bin =
            (int)
                Math.round(
                    Math.max(-BIN * FARTHEST, Math.min(ScheduledTime.DAY, ready[run] + waited[run]))
                        / BIN);
        makeRoom(bin);
        weights[bin - first] += weight / ready.length;
      }
    }

    private void makeRoom(int bin) {
      if (weights.length == 0 || bin < first || bin >= first + weights.length) {
        int from = weights.length == 0 || bin < first ? bin - 30 : first;
        double[] more =
            new double
                [Math.max(bin + 30, weights.length == 0 ? bin : first + weights.length) - from];
        System.arraycopy(weights, 0, more, weights.length == 0 ? 0 : first - from, weights.length);
        weights = more;
        first = from;
      }
    }

    double worth(int seconds) {
      int due = (int) Math.round(seconds / (double) BIN);
      double worth = 0;
      for (int bin = 0; bin < weights.length; bin++) {
        worth +=
            weights[bin]
                * byDelay[FARTHEST + Math.max(-FARTHEST, Math.min(FARTHEST, first + bin - due))];
      }
      return worth;
    }

    /** The minutes between which the best time lies. */
    int firstMinute() {
      return Math.max(0, first * BIN / 60 - 5);
    }

    int lastMinute() {
      return (first + weights.length) * BIN / 60 + 1;
    }

    boolean isEmpty() {
      return weights.length == 0;
    }

    /** The best whole minute, in seconds, that is no earlier than a given time. */
    int best(int least) {
      int best = least;
      double most = worth(least);
      for (int minute = Math.max(firstMinute(), least / 60 + 1); minute <= lastMinute(); minute++) {
        double worth = worth(60 * minute);
        if (worth > most) {
          most = worth;
          best = 60 * minute;
        }
      }
      return best;
    }
  }
}
