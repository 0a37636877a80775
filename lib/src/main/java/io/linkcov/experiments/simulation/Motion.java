package io.linkcov.experiments.simulation;

/**
 * How a bus spends the time that it has to spare on a link. Its positions show that, and its stop
 * log does not.
 */
public enum Motion {
  /** It drives slower all the way. */
  EVEN,
  /** It waits at a signal, which is always in one place. */
  SIGNAL,
  /** It is held up somewhere else each time. */
  JAM,
  /** It stands longer at the stop. */
  BOARDING;

  /** In metres a second: 40 km/h. */
  private static final double FREE_SPEED = 11;

  private static final double SIGNAL_SHARE = 0.7;

  /** A wait right beside a stop is one at the stop, to positions and to most stop logs. */
  private static final double CLEAR_OF_STOPS = 0.15;

  /** Where on a link a bus waits, as a share of its length. Takes a uniform draw. */
  double waitsAt(double chance) {
    return this == SIGNAL
        ? SIGNAL_SHARE
        : this == JAM ? CLEAR_OF_STOPS + (1 - 2 * CLEAR_OF_STOPS) * chance : 0;
  }

  /** The share of a link that a bus has behind it, so many seconds after its doors closed. */
  double share(double elapsed, double seconds, double metres, double waitsAt) {
    double moving = this == EVEN ? seconds : Math.min(seconds, metres / FREE_SPEED);
    return Math.min(
        1, Math.max(Math.min(elapsed / moving, waitsAt), (elapsed - (seconds - moving)) / moving));
  }
}
