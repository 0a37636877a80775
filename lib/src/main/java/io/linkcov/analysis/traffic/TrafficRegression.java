package io.linkcov.analysis.traffic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * What some patterns' training days show of how much recent buses tell. Each own trip is cut, as a
 * forecast would find it, and the surprises of its later links are regressed on its {@link
 * TrafficFeatures}. The sums of different patterns add up, and one regression serves the whole
 * city.
 */
public final class TrafficRegression implements Serializable {
  private static final long serialVersionUID = 1;

  /** Each trip is cut at this many places, spread evenly along it. */
  private static final int CUTS = 2;

  /** The golden ratio's fraction moves the cuts from trip to trip without repeating. */
  private static final double STAGGER = 0.618034;

  /**
   * A coefficient is expected to lie within about 0.15 of zero. That is 1/0.15² for independent
   * rows, and twice as much here, since each link is a row at about two cuts.
   */
  private static final double RIDGE = 100;

  /** The same for the squares, which vary by about five times as much. */
  private static final double SPREAD_RIDGE = 5 * RIDGE;

  /**
   * A day type with one date has its traffic in its own means, which makes recent buses look less
   * useful than they are. It counts this much beside the others.
   */
  private static final double SINGLE_DATE = 0.1;

  /**
   * With fewer dates than this, yesterday is a large part of today's mean, and so looks opposed to
   * today. Nothing is then learned of the season.
   */
  private static final int DATES_FOR_SEASON = 14;

  /**
   * Surprises have a mean square near 1. This floor keeps a run without trips from dividing by 0.
   */
  private static final double LEAST_SQUARE = 0.5;

  private final Regression shift;
  private final Regression spread;

  private TrafficRegression(Regression shift, Regression spread) {
    this.shift = shift;
    this.spread = spread;
  }

  public static TrafficRegression none() {
    return new TrafficRegression(
        Regression.empty(TrafficFeatures.OWN_INPUTS, TrafficFeatures.SHIFT_INPUTS),
        Regression.empty(1, TrafficFeatures.SPREAD_INPUTS));
  }

  /** One pattern's. */
  public static TrafficRegression of(Replay replay) {
    TrafficRegression sums = none();
    Passages passages = replay.passages();
    int own = 0;
    for (int trip = 0; trip < passages.trips(); trip++) {
      if (passages.own(trip)) {
        double stagger = ++own * STAGGER % 1;
        int count = passages.first(trip + 1) - passages.first(trip);
        for (int cut = 0; cut < CUTS; cut++) {
          sums.add(replay, trip, passages.first(trip) + (int) ((cut + stagger) / CUTS * count));
        }
      }
    }
    return sums;
  }

  /** Learns from one trip, cut before one of its passages. */
  private void add(Replay replay, int trip, int cut) {
    Passages passages = replay.passages();
    if (cut > passages.first(trip) && !passages.alone(cut - 1) && !passages.alone(cut)) {
      return;
    }
    TrafficFeatures features = replay.features(trip, cut);
    double[] constant = {1};
    for (int i = cut; i < passages.first(trip + 1); i++) {
      if (passages.alone(i)) {
        int link = passages.link(i);
        double weight = passages.clock().folds().byDay(trip) ? 1 : SINGLE_DATE;

        double surprise = Math.max(-Replay.CAP, Math.min(Replay.CAP, replay.surprise(i)));
        double[] inputs = features.shiftInputs(link);
        if (passages.clock().folds().dates() < DATES_FOR_SEASON) {
          TrafficFeatures.forgetSeason(inputs);
        }
        shift.add(weight, features.ownInputs(link), inputs, surprise);
        spread.add(weight, constant, features.spreadInputs(link), surprise * surprise);
      }
    }
  }

  public TrafficRegression plus(TrafficRegression other) {
    return new TrafficRegression(shift.plus(other.shift), spread.plus(other.spread));
  }

  public TrafficWeights weights() {
    double usualSquare = Math.max(LEAST_SQUARE, spread.ofKnown()[0]);
    return new TrafficWeights(
        DoubleStream.concat(
                Arrays.stream(shift.ofOthers(RIDGE)),
                Arrays.stream(spread.ofOthers(SPREAD_RIDGE)).map(weight -> weight / usualSquare))
            .toArray());
  }
}
