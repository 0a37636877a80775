package io.linkcov.timetable.trial;

import io.linkcov.analysis.journey.Start;
import io.linkcov.numeric.Loops;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pattern's mean times through one type of day, without holds, as the model's clock has them. */
public final class DayClock {
  /** Nothing is known of an hour with no trip within so many minutes. */
  static final int NEAR = 60;

  private final List<Start> starts;
  private final double[] usual;
  private final @Nullable Start[] byMinute = new Start[1440];

  public DayClock(List<Start> starts) {
    this.starts = starts;
    usual = Start.mean(starts);
  }

  /** When a trip that leaves a stop at a second of the day would have left the pattern's first. */
  public double origin(int stop, double second) {
    return second - Loops.sum(usual, 0, stop);
  }

  /** The trips that the clock knows nearest to an origin. */
  Start at(double origin) {
    int minute = minute(origin);
    Start nearest = byMinute[minute];
    if (nearest == null) {
      nearest =
          Collections.min(starts, Comparator.comparingInt(start -> start.minutesFrom(minute)));
      byMinute[minute] = nearest;
    }
    return nearest;
  }

  boolean knows(double origin) {
    return at(origin).minutesFrom(minute(origin)) <= NEAR;
  }

  private static int minute(double second) {
    return Math.floorMod((int) Math.floor(second / 60), 1440);
  }
}
