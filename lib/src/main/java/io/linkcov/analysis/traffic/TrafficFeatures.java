package io.linkcov.analysis.traffic;

import io.linkcov.numeric.Loops;
import java.util.List;

/**
 * All that the other buses say of the links ahead of one trip, as the inputs of two regressions: of
 * each link's surprise, and of its square. Where there are no other buses, every input is zero.
 * Links count from 0.
 */
public final class TrafficFeatures {
  /** How many inputs the regression of the surprise has. */
  public static final int SHIFT_INPUTS = 15;

  /** How many come from the trip alone. */
  static final int OWN_INPUTS = 3;

  /** How many that of its square has. */
  public static final int SPREAD_INPUTS = 4;

  /** A trip's mean surprise so far is pulled to zero with the weight of this many links. */
  private static final double PRIOR_LINKS = 10;

  /** As in the trip's own forecast, its surprise on a link counts for at most this many sds. */
  private static final double CAP = 3;

  private final int nextLink;
  private final double[] persistence;

  /** By link: its readings at the time when the bus is expected at its end. */
  private final double[][] readings;

  /** The means of the readings over the links ahead, and over those behind. */
  private final double[] ahead = new double[DecayedResiduals.READINGS];

  private final double[] behind = new double[DecayedResiduals.READINGS];
  private final double ownPace;
  private final double ownLast;

  /** One link that the trip itself measured alone, and when it entered that link. */
  public record Driven(int link, double entered, double surprise) {}

  /** What was known of a link at a moment. */
  public interface Streets {
    DecayedResiduals asOf(int link, double moment);
  }

  /**
   * @param now when the trip was last seen
   * @param usualSeconds each link's expected time
   * @param persistence how much longer than most each link keeps its surprises
   * @param driven in order. Each is asked as of before the trip was on it, so that the trip is not
   *     its own bus ahead.
   */
  public TrafficFeatures(
      Streets streets,
      double now,
      int nextLink,
      double[] usualSeconds,
      double[] persistence,
      List<Driven> driven) {

    this.nextLink = nextLink;
    this.persistence = persistence;
    int links = usualSeconds.length;
    readings = new double[links][];
    double expected = now;
    for (int link = nextLink; link < links; link++) {
      expected += Math.max(0, usualSeconds[link]);
      readings[link] = new double[DecayedResiduals.READINGS];
      streets.asOf(link, now).read(expected, readings[link]);
      Loops.add(ahead, DecayedResiduals.READINGS, 1.0 / (links - nextLink + 2), readings[link]);
    }
    double pace = 0;
    double last = 0;
    double[] one = new double[DecayedResiduals.READINGS];
    for (Driven link : driven) {
      streets.asOf(link.link, link.entered).read(link.entered, one);
      Loops.add(behind, DecayedResiduals.READINGS, 1 / (driven.size() + PRIOR_LINKS), one);
      double surprise = Math.max(-CAP, Math.min(CAP, link.surprise));
      pace += surprise / (driven.size() + PRIOR_LINKS);
      last = link.link == nextLink - 1 ? surprise : 0;
    }
    ownPace = pace;
    ownLast = last;
  }

  /** The inputs for one link's surprise. Stored weights go by this order, so it only ever grows. */
  double[] shiftInputs(int link) {
    double[] own = readings[link];
    return new double[] {
      own[DecayedResiduals.QUEUE],
      own[DecayedResiduals.HOUR],
      own[DecayedResiduals.DAY],
      own[DecayedResiduals.SEASON],
      persistence[link] * own[DecayedResiduals.QUEUE],
      persistence[link] * own[DecayedResiduals.HOUR],
      neighbours(link, DecayedResiduals.QUEUE),
      neighbours(link, DecayedResiduals.HOUR),
      ahead[DecayedResiduals.QUEUE],
      ahead[DecayedResiduals.HOUR],
      ahead[DecayedResiduals.DAY],
      ahead[DecayedResiduals.SEASON],
      behind[DecayedResiduals.QUEUE],
      behind[DecayedResiduals.HOUR],
      // The trip's own pace tells less where other buses have already told of the street.
      ownPace * ahead[DecayedResiduals.PRESENCE]
    };
  }

  /** Sets the two inputs of the season to zero. */
  static void forgetSeason(double[] shiftInputs) {
    shiftInputs[3] = 0;
    shiftInputs[11] = 0;
  }

  /** The inputs for the square of one link's surprise. */
  double[] spreadInputs(int link) {
    double[] own = readings[link];
    return new double[] {
      own[DecayedResiduals.UNREST],
      own[DecayedResiduals.HOUR],
      ahead[DecayedResiduals.UNREST],
      ahead[DecayedResiduals.HOUR]
    };
  }

  /** What the trip alone tells of a link, which its own forecast already uses. */
  double[] ownInputs(int link) {
    return new double[] {1, ownPace, link == nextLink ? ownLast : 0};
  }

  private double neighbours(int link, int reading) {
    return ((link > nextLink ? readings[link - 1][reading] : 0)
            + (link + 1 < readings.length ? readings[link + 1][reading] : 0))
        / 2;
  }
}
