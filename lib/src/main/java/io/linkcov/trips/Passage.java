package io.linkcov.trips;

import java.time.LocalDateTime;

/**
 * A call placed on its trip's pattern.
 *
 * @param position the stop's place in the pattern, or {@link StopOrder#OFF}
 * @param reached when the link before it ends, or {@link Times#NONE}
 * @param left when the link after it starts: the same time, except after a layover
 */
public record Passage(Call call, int position, long reached, long left) {
  boolean onPattern() {
    return position != StopOrder.OFF;
  }

  boolean timed() {
    return reached != Times.NONE;
  }

  double secondsTo(Passage next) {
    return (next.reached - left) / 1000.0;
  }

  public LocalDateTime localTime() {
    return call.times().local(left);
  }
}
